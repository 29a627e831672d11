package dev.gradus.internal.formats.png;

import dev.gradus.internal.formats.pixels.Profiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the gAMA and cHRM chunks say, in 100,000ths. A page carries it as an ICC profile, which all
 * formats and viewers understand, and a PNG written from that page has the same chunks again.
 *
 * @param chromaticities x and y of white, red, green and blue, or nothing
 */
record Calibration(int gamma, List<Integer> chromaticities) {
  private static final double UNIT = 100_000;
  private static final int SRGB_GAMMA = 45_455;
  private static final List<Integer> SRGB =
      List.of(31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6_000);

  /** How far writers stray from those figures when they mean sRGB. */
  private static final int TOLERANCE = 600;

  private static final int LEAST_GAMMA = 1_000;
  private static final Pattern DESCRIPTION =
      Pattern.compile("PNG gamma (\\d{1,9})((?: \\d{1,9}){8})?");

  /** The calibration of a file's chunks, either of which may be missing or wrong. */
  static Calibration of(ByteBuffer gamma, ByteBuffer chromaticities) {
    List<Integer> points =
        IntStream.range(0, chromaticities.limit() / 4)
            .mapToObj(at -> chromaticities.getInt(4 * at))
            .toList();
    boolean sensible =
        points.size() == SRGB.size()
            && points.stream().allMatch(value -> value > 0 && value <= UNIT);
    int exponent =
        gamma.limit() == 4 && gamma.getInt(0) >= LEAST_GAMMA ? gamma.getInt(0) : SRGB_GAMMA;
    return new Calibration(exponent, sensible ? points : List.of());
  }

  /** The calibration that a profile was made from, if it was. */
  static Optional<Calibration> ofProfile(byte[] profile) {
    Matcher text = DESCRIPTION.matcher(new String(profile, StandardCharsets.ISO_8859_1));
    if (!text.find()) {
      return Optional.empty();
    }
    Stream<String> points =
        text.group(2) == null ? Stream.empty() : Stream.of(text.group(2).strip().split(" ", -1));
    Calibration found =
        new Calibration(Integer.parseInt(text.group(1)), points.map(Integer::valueOf).toList());
    boolean grey = Profiles.space(profile).equals(Profiles.GREY);
    return Optional.of(found)
        .filter(calibration -> Arrays.equals(calibration.toProfile(grey), profile));
  }

  /** Whether this is what a picture without a profile is taken to be. */
  boolean isSrgb() {
    return Math.abs(gamma - SRGB_GAMMA) <= TOLERANCE
        && IntStream.range(0, chromaticities.size())
            .allMatch(at -> Math.abs(chromaticities.get(at) - SRGB.get(at)) <= TOLERANCE);
  }

  byte[] toProfile(boolean grey) {
    String description =
        "PNG gamma "
            + gamma
            + chromaticities.stream().map(value -> " " + value).collect(Collectors.joining());
    double[] points =
        (chromaticities.isEmpty() ? SRGB : chromaticities)
            .stream().mapToDouble(value -> value / UNIT).toArray();
    return grey
        ? DisplayProfile.grey(description, UNIT / gamma)
        : DisplayProfile.rgb(description, UNIT / gamma, points);
  }

  void write(OutputStream out) throws IOException {
    Chunk.write("gAMA", ByteBuffer.allocate(4).putInt(gamma).array(), out);
    if (!chromaticities.isEmpty()) {
      ByteBuffer points = ByteBuffer.allocate(4 * chromaticities.size());
      chromaticities.forEach(points::putInt);
      Chunk.write("cHRM", points.array(), out);
    }
  }
}
