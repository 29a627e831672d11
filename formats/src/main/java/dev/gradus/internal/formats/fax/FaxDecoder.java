package dev.gradus.internal.formats.fax;

import dev.gradus.MalformedDataException;
import dev.gradus.internal.formats.input.RowReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Decodes fax data to rows in which white is 0 and black is 1. */
public final class FaxDecoder implements RowReader {
  /** How rows are coded and kept apart. */
  public enum Scheme {
    /** Runs, with each row starting on a byte. */
    MODIFIED_HUFFMAN,
    /** Runs, with an end-of-line code before each row. */
    GROUP_3,
    /** As group 3, with a bit after each end of line that says if the row refers to the last. */
    GROUP_3_2D,
    /** Every row refers to the last, and nothing lies between rows. */
    GROUP_4
  }

  private static final int END_OF_LINE_ZEROS = 11;

  /** Six ends of line in a row end a page (T.4, 4.1.4), perhaps before its declared height. */
  private static final int SIGN_OFF_ROWS = 5;

  private final InputStream in;
  private final Scheme scheme;
  private final int width;
  private Changes above;
  private Changes row;
  private int window;
  private int bitsHeld;
  private int bitsPadded;
  private int rowsRead;
  private int emptyRows;

  public FaxDecoder(InputStream in, Scheme scheme, int width) {
    this.in = in;
    this.scheme = scheme;
    this.width = width;
    this.above = new Changes(width);
    this.row = new Changes(width);
  }

  @Override
  public void readRow(int[][] channels, int offset) throws IOException {
    row.clear();
    rowsRead++;
    if (scheme == Scheme.GROUP_3 || scheme == Scheme.GROUP_3_2D) {
      readGroup3Row();
    } else if (!(scheme == Scheme.GROUP_4 ? readGroup4Row() : readAlignedRow())) {
      throw new MalformedDataException("its fax data has a wrong code in row " + rowsRead);
    }
    Arrays.fill(channels[0], offset, offset + width, 0);
    for (int index = 0; index < row.count(); index += 2) {
      Arrays.fill(channels[0], offset + row.column(index), offset + row.column(index + 1), 1);
    }
    Changes spare = above;
    above = row;
    row = spare;
  }

  /** Received faxes have line noise. What is left of a bad row is white, as on a fax machine. */
  private void readGroup3Row() throws IOException {
    if (emptyRows == SIGN_OFF_ROWS) {
      return;
    }
    boolean unmarked = rowsRead == 1 && peek(END_OF_LINE_ZEROS) != 0;
    if (!unmarked) {
      skipPastEndOfLine();
    }
    boolean relative = scheme == Scheme.GROUP_3_2D && !unmarked && readBit() == 0;
    emptyRows = peek(END_OF_LINE_ZEROS) == 0 ? emptyRows + 1 : 0;
    if (!(relative ? readRelativeRow() : readRuns()) && row.count() % 2 == 1) {
      row.add(row.column(row.count() - 1));
    }
  }

  private void skipPastEndOfLine() throws IOException {
    int zeros = 0;
    for (int bit = readBit(); bit == 0 || zeros < END_OF_LINE_ZEROS; bit = readBit()) {
      zeros = bit == 0 ? zeros + 1 : 0;
    }
  }

  /** Some scanners end the block before the page, and the rest is white. */
  private boolean readGroup4Row() throws IOException {
    return peek(Code.END_OF_LINE.length()) == Code.END_OF_LINE.bits() || readRelativeRow();
  }

  private boolean readAlignedRow() throws IOException {
    consume(bitsHeld % 8);
    return readRuns();
  }

  private boolean readRuns() throws IOException {
    int column = 0;
    while (column >= 0 && column < width) {
      column = readRun(column);
    }
    return column >= 0;
  }

  /** The modes of T.4, 4.2.1.3.2. */
  private boolean readRelativeRow() throws IOException {
    int a0 = -1;
    while (a0 < width) {
      int b1 = above.indexAfter(a0, row.count());
      if (accept(Code.HORIZONTAL)) {
        int a1 = readRun(Math.max(0, a0));
        a0 = a1 < 0 ? a1 : readRun(a1);
      } else if (accept(Code.PASS)) {
        a0 = above.column(b1 + 1);
      } else {
        a0 = readVertical(Math.max(0, a0), above.column(b1));
      }
      if (a0 < 0) {
        return false;
      }
    }
    return true;
  }

  /** Adds a change near {@code b1}, and gives its column, or -1 for a wrong code. */
  private int readVertical(int a0, int b1) throws IOException {
    for (int distance = 0; distance <= Code.REACH; distance++) {
      for (int side = -1; side <= 1; side += 2) {
        if (accept(Code.vertical(side * distance))) {
          int a1 = b1 + side * distance;
          return a1 < a0 ? -1 : change(a1);
        }
      }
    }
    return -1;
  }

  /** Adds the change that ends a run, and gives its column, or -1 for a wrong code. */
  private int readRun(int start) throws IOException {
    RunCodes codes = RunCodes.after(row.count());
    int end = start;
    int run;
    do {
      run = codes.run(peek(RunCodes.LONGEST));
      if (run < 0 || end > width + RunCodes.LONGEST_RUN) {
        return -1;
      }
      consume(codes.code(run).length());
      end += run;
    } while (run >= RunCodes.MAKE_UP);
    return change(end);
  }

  private int change(int column) {
    row.add(Math.min(width, column));
    return Math.min(width, column);
  }

  private boolean accept(Code code) throws IOException {
    boolean next = peek(code.length()) == code.bits();
    if (next) {
      consume(code.length());
    }
    return next;
  }

  private int readBit() throws IOException {
    int bit = peek(1);
    consume(1);
    return bit;
  }

  private int peek(int count) throws IOException {
    for (; bitsHeld < count; bitsHeld += 8) {
      int next = in.read();
      window = (window << 8) | Math.max(0, next);
      bitsPadded += next < 0 ? 8 : 0;
    }
    return (window >> (bitsHeld - count)) & ((1 << count) - 1);
  }

  private void consume(int count) {
    bitsHeld -= count;
    if (bitsHeld < bitsPadded) {
      throw new MalformedDataException("its fax data ends in row " + rowsRead);
    }
  }
}
