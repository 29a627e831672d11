package dev.gradus.internal.formats.fax;

import dev.gradus.internal.formats.output.Row;
import dev.gradus.raster.PageSource;
import java.io.IOException;
import java.io.OutputStream;

/** Codes the rows of a bilevel page, in which 0 is black, by T.6. */
public final class Group4Encoder {
  private final OutputStream out;
  private final int width;
  private Changes above;
  private Changes row;
  private int window;
  private int bitsHeld;

  private Group4Encoder(int width, OutputStream out) {
    this.out = out;
    this.width = width;
    this.above = new Changes(width);
    this.row = new Changes(width);
  }

  public static void write(PageSource page, OutputStream out) throws IOException {
    Group4Encoder encoder = new Group4Encoder(page.info().width(), out);
    Row.forEach(page, encoder::writeRow);
    encoder.put(Code.END_OF_LINE);
    encoder.put(Code.END_OF_LINE);
    encoder.put(new Code(0, 7));
  }

  /** The flow chart of T.4, figure 7. */
  private void writeRow(Row samples) throws IOException {
    findChanges(samples.channels()[0], samples.offset());
    int coded = 0;
    for (int a0 = -1; a0 < width; ) {
      int a1 = row.column(coded);
      int b1 = above.indexAfter(a0, coded);
      if (above.column(b1 + 1) < a1) {
        put(Code.PASS);
        a0 = above.column(b1 + 1);
      } else if (Math.abs(a1 - above.column(b1)) <= Code.REACH) {
        put(Code.vertical(a1 - above.column(b1)));
        a0 = row.column(coded++);
      } else {
        put(Code.HORIZONTAL);
        putRun(RunCodes.after(coded++), a1 - Math.max(0, a0));
        a0 = row.column(coded);
        putRun(RunCodes.after(coded++), a0 - a1);
      }
    }
    Changes spare = above;
    above = row;
    row = spare;
  }

  private void findChanges(int[] samples, int offset) {
    row.clear();
    int colour = 1;
    for (int x = 0; x < width; x++) {
      if (samples[offset + x] != colour) {
        colour ^= 1;
        row.add(x);
      }
    }
  }

  private void putRun(RunCodes codes, int length) throws IOException {
    int left = length;
    while (left >= RunCodes.MAKE_UP) {
      int part = Math.min(RunCodes.LONGEST_RUN, left - left % RunCodes.MAKE_UP);
      put(codes.code(part));
      left -= part;
    }
    put(codes.code(left));
  }

  private void put(Code code) throws IOException {
    window = (window << code.length()) | code.bits();
    for (bitsHeld += code.length(); bitsHeld >= 8; bitsHeld -= 8) {
      out.write(window >> (bitsHeld - 8));
    }
  }
}
