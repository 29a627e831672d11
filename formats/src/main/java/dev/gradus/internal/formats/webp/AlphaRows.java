package dev.gradus.internal.formats.webp;

import dev.gradus.internal.formats.input.Cursor;
import dev.gradus.internal.formats.input.Input;
import dev.gradus.internal.formats.input.RowReader;
import dev.gradus.raster.Region;
import java.io.IOException;

/** The alpha that goes with lossy colour (RFC 9649, 2.7.1.2). */
final class AlphaRows implements RowReader {
  private static final int HORIZONTAL = 1;
  private static final int VERTICAL = 2;
  private static final int GRADIENT = 3;

  private final int filter;
  private final RowReader residuals;

  /** Lossless data carries them as green. */
  private final int[][] redAndGreen;

  private final int[] above;
  private boolean firstRow = true;

  AlphaRows(Input chunk, Region bounds) throws IOException {
    Cursor in = chunk.cursor(0);
    int header = in.unsignedByte();
    int width = bounds.width();
    this.filter = (header >> 2) & 3;
    this.redAndGreen = new int[2][width];
    this.above = new int[width];
    this.residuals =
        (header & 3) == 0
            ? plainRows(in, width)
            : Lossless.rows(chunk.slice(1, chunk.size() - 1), bounds);
  }

  private static RowReader plainRows(Cursor in, int width) {
    return (channels, offset) -> {
      for (int x = 0; x < width; x++) {
        channels[1][offset + x] = in.unsignedByte();
      }
    };
  }

  @Override
  public void readRow(int[][] channels, int offset) throws IOException {
    residuals.readRow(redAndGreen, 0);
    int[] row = redAndGreen[1];
    for (int x = 0; x < row.length && filter != 0; x++) {
      row[x] = (row[x] + (x == 0 ? above[0] : predict(row[x - 1], x))) & 0xff;
    }
    System.arraycopy(row, 0, above, 0, row.length);
    System.arraycopy(row, 0, channels[0], offset, row.length);
    firstRow = false;
  }

  private int predict(int left, int x) {
    return switch (firstRow ? HORIZONTAL : filter) {
      case VERTICAL -> above[x];
      case GRADIENT -> Vp8Plane.clamp(left + above[x] - above[x - 1]);
      default -> left;
    };
  }
}
