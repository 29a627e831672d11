package dev.gradus.internal.formats.png;

import dev.gradus.internal.formats.output.Deflate;
import dev.gradus.internal.formats.output.Row;
import dev.gradus.internal.formats.pixels.Profiles;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Writes a page as PNG. Samples of a depth that PNG lacks are widened, and sBIT says from what. */
public final class PngWriter {
  private static final long SIGNATURE = 0x89504e470d0a1a0aL;
  private static final byte[] COLOUR_TYPE_BY_CHANNELS = {-1, 0, 4, 2, 6};
  private static final byte METRES = 1;

  private PngWriter() {}

  public static void write(PageSource page, OutputStream out) throws IOException {
    PageInfo info = page.info();
    PixelFormat format = info.format();
    int depth = FilteredStream.depth(format);
    out.write(ByteBuffer.allocate(8).putLong(SIGNATURE).array());
    ByteBuffer header = ByteBuffer.allocate(13).putInt(info.width()).putInt(info.height());
    header.put((byte) depth).put(COLOUR_TYPE_BY_CHANNELS[format.channels()]);
    Chunk.write("IHDR", header.array(), out);
    if (depth != format.bits()) {
      byte[] significant = new byte[format.channels()];
      Arrays.fill(significant, (byte) format.bits());
      Chunk.write("sBIT", significant, out);
    }
    byte[] profile = Profiles.toEmbed(page);
    if (profile.length > 0) {
      writeProfile(profile, out);
    }
    if (info.resolution().isKnown()) {
      ByteBuffer density = ByteBuffer.allocate(9);
      density.putInt(perMetre(info.resolution().x())).putInt(perMetre(info.resolution().y()));
      Chunk.write("pHYs", density.put(METRES).array(), out);
    }
    FilteredStream data =
        new FilteredStream(
            info, format.channels(), bytes -> Chunk.write(Chunk.IMAGE_DATA, bytes, out));
    Row.forEach(page, data);
    data.finish();
    Chunk.write("IEND", new byte[0], out);
  }

  private static void writeProfile(byte[] profile, OutputStream out) throws IOException {
    Optional<Calibration> calibration = Calibration.ofProfile(profile);
    if (calibration.isPresent()) {
      calibration.get().write(out);
    } else {
      ByteArrayOutputStream chunk = new ByteArrayOutputStream();
      chunk.write("ICC profile\0\0".getBytes(StandardCharsets.ISO_8859_1));
      chunk.write(Deflate.stream(profile));
      Chunk.write("iCCP", chunk.toByteArray(), out);
    }
  }

  private static int perMetre(float perInch) {
    return Math.max(1, Math.round(perInch / 0.0254f));
  }
}
