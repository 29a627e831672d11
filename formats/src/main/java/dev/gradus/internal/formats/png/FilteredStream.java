package dev.gradus.internal.formats.png;

import dev.gradus.internal.formats.output.Bands;
import dev.gradus.internal.formats.output.Deflate;
import dev.gradus.internal.formats.output.Row;
import dev.gradus.internal.formats.pixels.Packing;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PixelFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Adler32;

/**
 * Makes the zlib stream of filtered rows that PNG's image data and PDF's predictor 15 share. Bands
 * are filtered and deflated apart, on all cores, and joined into one stream.
 */
public final class FilteredStream implements Row.Sink {
  private static final byte[] ZLIB_HEADER = {0x78, 0x5e};
  private static final short EMPTY_FINAL_BLOCK = 0x0300;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Band(byte[] filtered, byte[] deflated) {}

  private final int bits;
  private final Packing packing;
  private final Bands.Output<byte[]> output;
  private final Bands<Band> bands;
  private final Adler32 checksum = new Adler32();

  /** Starts a stream for rows of a page, or for {@code channels} of their channels. */
  public FilteredStream(PageInfo page, int channels, Bands.Output<byte[]> output)
      throws IOException {
    this.bits = page.format().bits();
    this.packing = new Packing(depth(page.format()), channels);
    this.output = output;
    this.bands =
        new Bands<>(
            Bands.heightFor(page),
            this::encode,
            band -> {
              checksum.update(band.filtered);
              output.write(band.deflated);
            });
    output.write(ZLIB_HEADER);
  }

  /** The bits per sample in the stream: the least that PNG allows for these pixels. */
  public static int depth(PixelFormat format) {
    int bits = format.bits();
    if (bits > 8) {
      return 16;
    }
    return format.channels() == 1 && Integer.bitCount(bits) == 1 ? bits : 8;
  }

  @Override
  public void accept(Row row) throws IOException {
    bands.accept(row);
  }

  public void finish() throws IOException {
    bands.flush();
    output.write(
        ByteBuffer.allocate(6)
            .putShort(EMPTY_FINAL_BLOCK)
            .putInt((int) checksum.getValue())
            .array());
  }

  private Band encode(List<Row> rows) {
    int stride = 1 + packing.rowBytes(rows.get(0).width());
    byte[] filtered = new byte[rows.size() * stride];
    byte[] above = null;
    for (int y = 0; y < rows.size(); y++) {
      byte[] row = rows.get(y).widen(bits, packing.bits()).pack(packing);
      if (packing.bits() < 8) {
        System.arraycopy(row, 0, filtered, y * stride + 1, row.length);
      } else if (above == null) {
        Filters.applySub(row, packing.rowBytes(1), filtered, 0);
      } else {
        Filters.applyUp(row, above, filtered, y * stride);
      }
      above = row;
    }
    return new Band(filtered, Deflate.blocks(filtered));
  }
}
