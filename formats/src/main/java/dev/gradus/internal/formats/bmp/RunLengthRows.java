package dev.gradus.internal.formats.bmp;

import dev.gradus.internal.formats.input.Cursor;
import dev.gradus.internal.formats.input.RowReader;
import java.io.IOException;

/** Rows of indices in RLE4 or RLE8. Pixels that the data jumps over have index 0. */
final class RunLengthRows implements RowReader {
  private static final int END_OF_LINE = 0;
  private static final int END_OF_BITMAP = 1;
  private static final int JUMP = 2;

  private final Cursor in;
  private final int bits;
  private final int width;
  private int x;

  /** How many rows further on the data's next pixel lies. */
  private int rowsAhead;

  RunLengthRows(Cursor in, int bits, int width) {
    this.in = in;
    this.bits = bits;
    this.width = width;
  }

  @Override
  public void readRow(int[][] channels, int offset) throws IOException {
    while (rowsAhead == 0) {
      int count = in.unsignedByte();
      int value = in.unsignedByte();
      if (count > 0) {
        put(new byte[] {(byte) value}, count, channels[0], offset);
      } else if (value == END_OF_LINE) {
        x = 0;
        rowsAhead = 1;
      } else if (value == END_OF_BITMAP) {
        rowsAhead = Integer.MAX_VALUE;
      } else if (value == JUMP) {
        x = Math.min(width, x + in.unsignedByte());
        rowsAhead = in.unsignedByte();
      } else {
        int words = (value * bits + 15) / 16;
        put(in.buffer(2 * words).array(), value, channels[0], offset);
      }
    }
    rowsAhead--;
  }

  /** Puts {@code count} pixels from some bytes, which repeat if they are too few. */
  private void put(byte[] bytes, int count, int[] row, int offset) {
    for (int pixel = 0; pixel < count && x < width; pixel++) {
      int stored = bytes[pixel * bits / 8 % bytes.length] & 0xff;
      row[offset + x++] = bits == 8 ? stored : pixel % 2 == 0 ? stored >> 4 : stored & 15;
    }
  }
}
