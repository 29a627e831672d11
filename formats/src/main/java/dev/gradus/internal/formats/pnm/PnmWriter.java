package dev.gradus.internal.formats.pnm;

import dev.gradus.internal.formats.output.Row;
import dev.gradus.internal.formats.pixels.Packing;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** Writes a page in one of the raw Netpbm formats. */
public final class PnmWriter {
  private static final List<String> TUPLE_TYPES =
      List.of("GRAYSCALE", "GRAYSCALE_ALPHA", "RGB", "RGB_ALPHA");

  private PnmWriter() {}

  /** Writes whichever of PBM, PGM and PPM fits the page. */
  public static void write(PageSource page, OutputStream out) throws IOException {
    PixelFormat format = page.info().format();
    if (!format.equals(PixelFormat.BILEVEL)) {
      writeMap(page, format.channels(), out);
      return;
    }
    int width = page.info().width();
    writeHeader(out, "P4\n%d %d\n", width, page.info().height());
    Packing packing = new Packing(1, 1);

    Row.forEach(
        page,
        row -> {
          byte[] ink = row.pack(packing);
          for (int index = 0; index < ink.length; index++) {
            ink[index] = (byte) ~ink[index];
          }
          // The bits that pad the row stay zero.
          ink[ink.length - 1] &= (byte) (0xff << (-width & 7));
          out.write(ink);
        });
  }

  /** Writes PGM for one channel and PPM for three. Black and white become 0 and 255. */
  public static void writeMap(PageSource page, int channels, OutputStream out) throws IOException {
    PageInfo info = page.info();
    int bits = info.format().bits() == 1 ? 8 : info.format().bits();
    writeHeader(
        out,
        "P%d\n%d %d\n%d\n",
        channels == 1 ? 5 : 6,
        info.width(),
        info.height(),
        (1 << bits) - 1);
    writeSamples(page, bits, channels, out);
  }

  /** Writes PAM. */
  public static void writeArbitraryMap(PageSource page, OutputStream out) throws IOException {
    PixelFormat format = page.info().format();
    writeHeader(
        out,
        "P7\nWIDTH %d\nHEIGHT %d\nDEPTH %d\nMAXVAL %d\nTUPLTYPE %s\nENDHDR\n",
        page.info().width(),
        page.info().height(),
        format.channels(),
        format.maximum(),
        TUPLE_TYPES.get(format.channels() - 1));
    writeSamples(page, format.bits(), format.channels(), out);
  }

  private static void writeSamples(PageSource page, int bits, int channels, OutputStream out)
      throws IOException {
    PixelFormat format = page.info().format();
    Packing packing = new Packing(bits > 8 ? 16 : 8, channels);
    Row.forEach(
        page,
        row -> {
          Row wide = row.widen(format.bits(), bits);
          out.write((channels > format.channels() ? wide.select(0, 0, 0) : wide).pack(packing));
        });
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency of the project.
  private static void writeHeader(OutputStream out, String format, Object... values)
      throws IOException {
    out.write(String.format(Locale.ROOT, format, values).getBytes(StandardCharsets.US_ASCII));
  }
}
