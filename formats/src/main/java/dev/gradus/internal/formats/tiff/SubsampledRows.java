package dev.gradus.internal.formats.tiff;

import dev.gradus.MalformedDataException;
import dev.gradus.internal.formats.ifd.Directory;
import dev.gradus.internal.formats.ifd.Tag;
import dev.gradus.internal.formats.input.Cursor;
import dev.gradus.internal.formats.input.RowReader;
import dev.gradus.raster.Region;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Rows of YCbCr stored in units: a rectangle of luma, then one Cb and one Cr (section 21). */
final class SubsampledRows implements RowReader {
  private final InputStream in;
  private final int width;
  private final Region unit;
  private final int unitBytes;
  private final byte[] units;
  private int y;

  SubsampledRows(InputStream in, int width, Region unit) {
    this.in = in;
    this.width = width;
    this.unit = unit;
    this.unitBytes = (int) unit.area() + 2;
    this.units = new byte[(width + unit.width() - 1) / unit.width() * unitBytes];
  }

  /** The pixels that share their chroma. */
  static Region unit(Directory tags) throws IOException {
    long[] factors = tags.numbers(Tag.YCBCR_SUBSAMPLING);
    if (Arrays.stream(factors).anyMatch(factor -> factor < 1 || factor > 4)) {
      throw new MalformedDataException("its chroma is subsampled by " + Arrays.toString(factors));
    }
    return factors.length == 2 ? Region.of((int) factors[0], (int) factors[1]) : Region.of(2, 2);
  }

  @Override
  public void readRow(int[][] channels, int offset) throws IOException {
    int row = y++ % unit.height();
    if (row == 0) {
      Cursor.fill(in, units);
    }
    for (int x = 0; x < width; x++) {
      int start = x / unit.width() * unitBytes;
      channels[0][offset + x] = units[start + row * unit.width() + x % unit.width()] & 0xff;
      channels[1][offset + x] = units[start + unitBytes - 2] & 0xff;
      channels[2][offset + x] = units[start + unitBytes - 1] & 0xff;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
