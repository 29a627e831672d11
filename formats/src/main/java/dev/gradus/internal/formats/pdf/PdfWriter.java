package dev.gradus.internal.formats.pdf;

import dev.gradus.GradusException;
import dev.gradus.internal.formats.fax.Group4Encoder;
import dev.gradus.internal.formats.output.CountingStream;
import dev.gradus.internal.formats.output.Deflate;
import dev.gradus.internal.formats.output.Row;
import dev.gradus.internal.formats.pixels.Profiles;
import dev.gradus.internal.formats.png.FilteredStream;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Resolution;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Writes each page as one lossless picture that fills a sheet: bilevel ones in group 4, others
 * deflated. A stream's length is an object that follows it, so nothing waits in memory but alpha.
 */
public final class PdfWriter {
  private static final int CATALOGUE = 1;
  private static final int PAGE_TREE = 2;

  /** The longest side of a sheet that viewers take, in its own units (annex C). */
  private static final int MAX_UNITS = 14_400;

  private interface Content {
    void write() throws IOException;
  }

  private final CountingStream out;
  private final Map<Integer, Long> offsets = new TreeMap<>();
  private int lastObject = PAGE_TREE;

  private PdfWriter(OutputStream out) {
    this.out = new CountingStream(out);
  }

  public static void write(Iterable<? extends PageSource> pages, OutputStream out)
      throws IOException {
    PdfWriter writer = new PdfWriter(out);
    writer.print("%PDF-1.6\n%\342\343\317\323\n");
    List<String> kids = new ArrayList<>();
    for (PageSource page : pages) {
      kids.add(writer.writePage(page));
    }
    writer.object(
        PAGE_TREE,
        "<</Type/Pages/Count " + kids.size() + "/Kids[" + String.join("\n", kids) + "]>>");
    writer.object(CATALOGUE, "<</Type/Catalog/Pages " + reference(PAGE_TREE) + ">>");
    writer.writeCrossReferences();
  }

  private String writePage(PageSource page) throws IOException {
    PageInfo info = page.info();
    Resolution dpi =
        info.resolution().isKnown()
            ? info.resolution()
            : new Resolution(Sheet.POINTS_AN_INCH, Sheet.POINTS_AN_INCH);
    double width = (double) Sheet.POINTS_AN_INCH * info.width() / dpi.x();
    double height = (double) Sheet.POINTS_AN_INCH * info.height() / dpi.y();
    double unit = Math.ceil(Math.max(width, height) / MAX_UNITS);
    String picture = writePicture(page);
    String placement =
        decimal(width / unit) + " 0 0 " + decimal(height / unit) + " 0 0 cm /Picture Do";
    String content = stream("", () -> print(placement));
    return object(
        ++lastObject,
        "<</Type/Page/Parent %s/MediaBox[0 0 %s %s]%s/Resources<</XObject<</Picture %s>>>>/Contents %s>>"
            .formatted(
                reference(PAGE_TREE),
                decimal(width / unit),
                decimal(height / unit),
                unit > 1 ? "/UserUnit " + decimal(unit) : "",
                picture,
                content));
  }

  private String writePicture(PageSource page) throws IOException {
    PageInfo info = page.info();
    PixelFormat format = info.format();
    String size = "/Type/XObject/Subtype/Image/Width " + info.width() + "/Height " + info.height();
    int colours = format.channels() < 3 ? 1 : 3;
    String header = size + "/ColorSpace " + colourSpace(Profiles.toEmbed(page), colours);
    if (format.equals(PixelFormat.BILEVEL)) {
      String fax =
          "/BitsPerComponent 1/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns "
              + info.width()
              + "/Rows "
              + info.height()
              + ">>";
      return stream(header + fax, () -> Group4Encoder.write(page, out));
    } else if (!format.hasAlpha()) {
      return stream(header + deflated(info, colours), () -> writeSamples(page, colours, row -> {}));
    }
    int mask = ++lastObject;
    ByteArrayOutputStream waiting = new ByteArrayOutputStream();
    FilteredStream alpha = new FilteredStream(info, 1, waiting::write);
    String picture =
        stream(
            header + deflated(info, colours) + "/SMask " + reference(mask),
            () -> writeSamples(page, colours, row -> alpha.accept(row.select(colours))));
    alpha.finish();
    stream(mask, size + "/ColorSpace/DeviceGray" + deflated(info, 1), () -> waiting.writeTo(out));
    return picture;
  }

  private void writeSamples(PageSource page, int colours, Row.Sink alpha) throws IOException {
    FilteredStream samples = new FilteredStream(page.info(), colours, out::write);
    int[] channels = IntStream.range(0, colours).toArray();
    Row.forEach(
        page,
        row -> {
          samples.accept(row.select(channels));
          alpha.accept(row);
        });
    samples.finish();
  }

  private static String deflated(PageInfo info, int colours) {
    String depth = "/BitsPerComponent " + FilteredStream.depth(info.format());
    return depth
        + "/Filter/FlateDecode/DecodeParms<</Predictor 15/Colors "
        + colours
        + "/Columns "
        + info.width()
        + depth
        + ">>";
  }

  private String colourSpace(byte[] profile, int colours) throws IOException {
    if (profile.length == 0) {
      return colours == 1 ? "/DeviceGray" : "/DeviceRGB";
    }
    return "[/ICCBased "
        + stream("/N " + colours + "/Filter/FlateDecode", () -> out.write(Deflate.stream(profile)))
        + "]";
  }

  private String stream(String entries, Content content) throws IOException {
    return stream(++lastObject, entries, content);
  }

  private String stream(int number, String entries, Content content) throws IOException {
    int length = ++lastObject;
    offsets.put(number, out.count());
    print(number + " 0 obj\n<<" + entries + "/Length " + reference(length) + ">>\nstream\n");
    long start = out.count();
    content.write();
    long end = out.count();
    print("\nendstream\nendobj\n");
    object(length, Long.toString(end - start));
    return reference(number);
  }

  private String object(int number, String value) throws IOException {
    offsets.put(number, out.count());
    print(number + " 0 obj\n" + value + "\nendobj\n");
    return reference(number);
  }

  private void writeCrossReferences() throws IOException {
    long start = out.count();
    if (Long.toString(start).length() > 10) {
      throw new GradusException("PDF cannot hold more than 10 GB; use TIFF (.tif)");
    }
    print("xref\n0 " + (lastObject + 1) + "\n0000000000 65535 f \n");
    for (long offset : offsets.values()) {
      print(String.format(Locale.ROOT, "%010d 00000 n \n", offset));
    }
    print("trailer\n<</Size " + (lastObject + 1) + "/Root " + reference(CATALOGUE) + ">>\n");
    print("startxref\n" + start + "\n%%EOF\n");
  }

  private static String reference(int number) {
    return number + " 0 R";
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.5f", value);
  }

  private void print(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.ISO_8859_1));
  }
}
