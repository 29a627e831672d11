package dev.gradus.internal.formats.tiff;

import dev.gradus.internal.formats.fax.Group4Encoder;
import dev.gradus.internal.formats.ifd.DirectoryWriter;
import dev.gradus.internal.formats.ifd.GeoTags;
import dev.gradus.internal.formats.ifd.Tag;
import dev.gradus.internal.formats.output.Bands;
import dev.gradus.internal.formats.output.CountingStream;
import dev.gradus.internal.formats.output.Deflate;
import dev.gradus.internal.formats.output.Row;
import dev.gradus.internal.formats.pixels.Packing;
import dev.gradus.internal.formats.pixels.Profiles;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Resolution;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Writes pages as TIFF: bilevel ones in group 4, others in deflated strips. The directories come
 * last, when it is known whether the file has to be a BigTIFF.
 */
public final class TiffWriter {
  private static final long CLASSIC_LIMIT = 1L << 32;
  private static final int PAGE_OF_MANY = 2;
  private static final int INCHES = 2;
  private static final int HORIZONTAL_PREDICTOR = 2;

  private final CountingStream out;
  private final List<DirectoryWriter> directories = new ArrayList<>();

  private TiffWriter(OutputStream out) {
    this.out = new CountingStream(out);
  }

  public static void write(List<? extends PageSource> pages, Path file) throws IOException {
    write(pages, file, CLASSIC_LIMIT);
  }

  /** Writes a BigTIFF if a classic one would have {@code classicLimit} bytes or more. */
  static void write(List<? extends PageSource> pages, Path file, long classicLimit)
      throws IOException {
    byte[] header;
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      TiffWriter writer = new TiffWriter(out);
      writer.out.write(new byte[DirectoryWriter.HEADER_BYTES]);
      for (int index = 0; index < pages.size(); index++) {
        writer.writePage(pages.get(index), index, pages.size());
      }
      header = writer.writeDirectories(classicLimit);
    }
    Files.write(file, header, StandardOpenOption.WRITE);
  }

  /** The header points to the end, so a stream is served from a temporary file. */
  public static void write(List<? extends PageSource> pages, OutputStream out) throws IOException {
    Path temporary = Files.createTempFile("gradus-", ".tif");
    try {
      write(pages, temporary);
      Files.copy(temporary, out);
    } finally {
      Files.delete(temporary);
    }
  }

  private void writePage(PageSource page, int index, int count) throws IOException {
    DirectoryWriter tags = new DirectoryWriter();
    describeSamples(page.info(), tags);
    describePage(page, tags);
    if (count > 1) {
      tags.longs(Tag.NEW_SUBFILE_TYPE, PAGE_OF_MANY);
    }
    if (count > 1 && count <= 0xffff) {
      tags.shorts(Tag.PAGE_NUMBER, index, count);
    }
    List<Long> edges = new ArrayList<>(List.of(out.count()));
    if (page.info().format().equals(PixelFormat.BILEVEL)) {
      tags.shorts(Tag.COMPRESSION, Compression.GROUP_4.code());
      tags.shorts(Tag.PHOTOMETRIC, Photometric.WHITE_IS_ZERO);
      tags.longs(Tag.ROWS_PER_STRIP, page.info().height());
      Group4Encoder.write(page, out);
      edges.add(out.count());
    } else {
      writeDeflated(page, tags, edges);
    }
    long[] offsets = edges.stream().limit(edges.size() - 1L).mapToLong(edge -> edge).toArray();
    long[] lengths = new long[offsets.length];
    Arrays.setAll(lengths, strip -> edges.get(strip + 1) - edges.get(strip));
    tags.longs(Tag.STRIP_OFFSETS, offsets);
    tags.longs(Tag.STRIP_BYTE_COUNTS, lengths);
    directories.add(tags);
  }

  private static void describeSamples(PageInfo info, DirectoryWriter tags) {
    PixelFormat format = info.format();
    tags.longs(Tag.IMAGE_WIDTH, info.width());
    tags.longs(Tag.IMAGE_LENGTH, info.height());
    tags.shorts(Tag.SAMPLES_PER_PIXEL, format.channels());
    tags.shorts(Tag.PLANAR_CONFIGURATION, 1);
    long[] bits = new long[format.channels()];
    Arrays.fill(bits, format.bits());
    tags.shorts(Tag.BITS_PER_SAMPLE, bits);
    if (format.kind() != PixelFormat.Kind.UNSIGNED) {
      tags.shorts(Tag.SAMPLE_FORMAT, format.isFloat() ? SampleType.FLOAT : SampleType.SIGNED);
    }
    if (format.hasAlpha()) {
      tags.shorts(Tag.EXTRA_SAMPLES, Interpretation.UNASSOCIATED_ALPHA);
    }
  }

  private static void describePage(PageSource page, DirectoryWriter tags) {
    Resolution resolution = page.info().resolution();
    if (resolution.isKnown()) {
      tags.rational(Tag.X_RESOLUTION, resolution.x());
      tags.rational(Tag.Y_RESOLUTION, resolution.y());
      tags.shorts(Tag.RESOLUTION_UNIT, INCHES);
    }
    tags.bytes(Tag.ICC_PROFILE, Profiles.toEmbed(page));
    Optional.ofNullable(page.info().nodata())
        .ifPresent(nodata -> GeoTags.writeNodata(nodata, tags));
    Optional.ofNullable(page.metadata().georeference())
        .ifPresent(place -> GeoTags.write(place, tags));
  }

  private void writeDeflated(PageSource page, DirectoryWriter tags, List<Long> edges)
      throws IOException {
    PixelFormat format = page.info().format();
    Packing packing = new Packing(format.bits(), format.channels(), ByteOrder.LITTLE_ENDIAN);
    boolean predicted = format.bits() == 8 || format.bits() == 16;
    int height = Math.min(page.info().height(), Bands.heightFor(page.info()));
    tags.shorts(Tag.COMPRESSION, Compression.DEFLATE.code());
    tags.shorts(
        Tag.PHOTOMETRIC, format.channels() < 3 ? Photometric.BLACK_IS_ZERO : Photometric.RGB);
    tags.longs(Tag.ROWS_PER_STRIP, height);
    if (predicted) {
      tags.shorts(Tag.PREDICTOR, HORIZONTAL_PREDICTOR);
    }
    Bands.Output<byte[]> output =
        strip -> {
          out.write(strip);
          edges.add(out.count());
        };
    new Bands<>(height, rows -> encodeStrip(rows, packing, predicted), output).write(page);
  }

  private static byte[] encodeStrip(List<Row> rows, Packing packing, boolean predicted) {
    int width = rows.get(0).width();
    int stride = packing.rowBytes(width);
    byte[] strip = new byte[rows.size() * stride];
    int[][] differences = new int[packing.channels()][width];
    for (int y = 0; y < rows.size(); y++) {
      Row row = predicted ? subtractLeft(rows.get(y), differences) : rows.get(y);
      packing.pack(row.channels(), row.offset(), width, strip, y * stride);
    }
    return Deflate.stream(strip);
  }

  private static Row subtractLeft(Row row, int[][] into) {
    for (int channel = 0; channel < into.length; channel++) {
      int[] samples = row.channels()[channel];
      int[] differences = into[channel];
      int left = 0;
      for (int x = 0; x < differences.length; x++) {
        differences[x] = samples[row.offset() + x] - left;
        left = samples[row.offset() + x];
      }
    }
    return new Row(into, 0, row.width());
  }

  /** Gives the header that leads to them. */
  private byte[] writeDirectories(long classicLimit) throws IOException {
    out.write(new byte[(int) (out.count() % 2)]);
    long first = out.count();
    boolean big =
        first + directories.stream().mapToLong(tags -> tags.size(false)).sum() >= classicLimit;
    for (int index = 0; index < directories.size(); index++) {
      out.write(directories.get(index).toBytes(big, out.count(), index == directories.size() - 1));
    }
    return DirectoryWriter.header(big, first);
  }
}
