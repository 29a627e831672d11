package dev.gradus.internal.formats.png;

import dev.gradus.internal.formats.pixels.Profiles;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Makes the smallest ICC profile, of version 2, for a display with a plain gamma. */
final class DisplayProfile {
  private static final int HEADER_BYTES = 128;
  private static final int VERSION = 0x02100000;
  private static final double[] D50 = {0.9642, 1, 0.8249};

  /** XYZ to cone responses, by columns. */
  private static final double[][] BRADFORD = {
    {0.8951, -0.7502, 0.0389}, {0.2664, 1.7135, -0.0685}, {-0.1614, 0.0367, 1.0296}
  };

  private final Map<String, byte[]> tags = new LinkedHashMap<>();

  private DisplayProfile(String description) {
    // The text is followed by empty Unicode and Macintosh versions.
    int length = description.length() + 1;
    tags.put("desc", start("desc", 4 + length + 78).putInt(length).put(ascii(description)).array());
    tags.put("cprt", start("text", 1).array());
    tags.put("wtpt", putXyz(start("XYZ ", 12), D50).array());
  }

  static byte[] grey(String description, double exponent) {
    DisplayProfile profile = new DisplayProfile(description);
    profile.addCurve("kTRC", exponent);
    return profile.toBytes(Profiles.GREY);
  }

  /** Takes the chromaticities as x and y of white, red, green and blue. */
  static byte[] rgb(String description, double exponent, double[] chromaticities) {
    DisplayProfile profile = new DisplayProfile(description);
    double[] white = xyz(chromaticities, 0);
    double[][] primaries = {xyz(chromaticities, 1), xyz(chromaticities, 2), xyz(chromaticities, 3)};
    double[] strengths = solve(primaries, white);
    double[] whiteCones = multiply(BRADFORD, white);
    double[] targetCones = multiply(BRADFORD, D50);
    for (int channel = 0; channel < 3; channel++) {
      double[] cones = multiply(BRADFORD, primaries[channel]);
      double strength = strengths[channel];
      Arrays.setAll(cones, cone -> cones[cone] * strength * targetCones[cone] / whiteCones[cone]);
      char name = "rgb".charAt(channel);
      profile.tags.put(name + "XYZ", putXyz(start("XYZ ", 12), solve(BRADFORD, cones)).array());
      profile.addCurve(name + "TRC", exponent);
    }
    return profile.toBytes(Profiles.RGB);
  }

  private void addCurve(String tag, double exponent) {
    tags.put(tag, start("curv", 6).putInt(1).putChar((char) Math.round(256 * exponent)).array());
  }

  private byte[] toBytes(String space) {
    int offset = HEADER_BYTES + 4 + 12 * tags.size();
    ByteBuffer out =
        ByteBuffer.allocate(offset + tags.values().stream().mapToInt(tag -> tag.length).sum());
    out.putInt(out.limit())
        .putInt(8, VERSION)
        .put(12, ascii("mntr" + space + "XYZ "))
        .put(36, ascii("acsp"));
    putXyz(out.position(68), D50).position(HEADER_BYTES).putInt(tags.size());
    for (Map.Entry<String, byte[]> tag : tags.entrySet()) {
      out.put(ascii(tag.getKey()))
          .putInt(offset)
          .putInt(tag.getValue().length)
          .put(offset, tag.getValue());
      offset += tag.getValue().length;
    }
    return out.array();
  }

  /** A tag's data, padded to four bytes, with its type written. */
  private static ByteBuffer start(String type, int length) {
    return ByteBuffer.allocate((8 + length + 3) & ~3).put(ascii(type)).putInt(0);
  }

  private static ByteBuffer putXyz(ByteBuffer out, double[] xyz) {
    Arrays.stream(xyz).forEach(value -> out.putInt((int) Math.round(value * 0x10000)));
    return out;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  private static double[] xyz(double[] chromaticities, int point) {
    double x = chromaticities[2 * point];
    double y = chromaticities[2 * point + 1];
    return new double[] {x / y, 1, (1 - x - y) / y};
  }

  private static double[] multiply(double[][] columns, double[] vector) {
    double[] product = new double[3];
    Arrays.setAll(
        product,
        row ->
            columns[0][row] * vector[0]
                + columns[1][row] * vector[1]
                + columns[2][row] * vector[2]);
    return product;
  }

  /** Cramer's rule. */
  private static double[] solve(double[][] columns, double[] product) {
    double[] vector = new double[3];
    for (int column = 0; column < 3; column++) {
      double[][] replaced = columns.clone();
      replaced[column] = product;
      vector[column] = determinant(replaced) / determinant(columns);
    }
    return vector;
  }

  private static double determinant(double[][] columns) {
    double sum = 0;
    for (int row = 0; row < 3; row++) {
      int next = (row + 1) % 3;
      int last = (row + 2) % 3;
      sum +=
          columns[0][row]
              * (columns[1][next] * columns[2][last] - columns[1][last] * columns[2][next]);
    }
    return sum;
  }
}
