package dev.gradus.internal.formats.webp;

import java.io.IOException;
import java.util.Arrays;

/** The coefficients of one macroblock: their tokens (section 13) and transforms (section 14). */
final class Residue {
  private static final int[] ZIGZAG = {0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15};
  private static final int[] BANDS = {0, 1, 2, 3, 6, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7};

  /** For each category of large values, the probabilities of its extra bits. */
  private static final int[][] EXTRA_BITS = {
    {159},
    {165, 145},
    {173, 148, 140},
    {176, 155, 140, 135},
    {180, 157, 141, 134, 130},
    {254, 254, 243, 230, 196, 177, 153, 140, 133, 130, 129}
  };

  /** The blocks are 16 of Y, 4 of U, 4 of V, and one of the DCs of Y. */
  private static final int[] FIRST_BLOCK = {0, 16, 20};

  private static final int DC_BLOCK = 24;

  /** Each side of a macroblock has contexts for 4 blocks of Y, 2 of U, 2 of V and the DC block. */
  private static final int[] FIRST_CONTEXT = {0, 4, 6};

  private static final int DC_CONTEXT = 8;

  /** A type of block: its probabilities, its first coefficient, and where its steps are. */
  private record Kind(int table, int first, int steps) {}

  private static final Kind LUMA_WITHOUT_DC = new Kind(0, 1, 0);
  private static final Kind LUMA_DCS = new Kind(1, 0, 2);
  private static final Kind CHROMA = new Kind(2, 0, 4);
  private static final Kind LUMA = new Kind(3, 0, 0);

  private final int[] probabilities;
  private final int[][] codedAbove;
  private final int[] codedLeft = new int[DC_CONTEXT + 1];
  private final int[][] blocks = new int[DC_BLOCK + 1][16];

  Residue(int[] probabilities, int columns) {
    this.probabilities = probabilities;
    this.codedAbove = new int[columns][DC_CONTEXT + 1];
  }

  /** Reads the next macroblock's coefficients, and tells whether it has any. */
  boolean read(BoolDecoder in, int column, int[] steps, boolean subblocks, boolean skipped)
      throws IOException {
    int[] above = codedAbove[column];
    if (column == 0) {
      Arrays.fill(codedLeft, 0);
    }
    Arrays.stream(blocks).forEach(block -> Arrays.fill(block, 0));
    int any = 0;
    if (!subblocks) {
      int context = above[DC_CONTEXT] + codedLeft[DC_CONTEXT];
      any = skipped ? 0 : readBlock(in, LUMA_DCS, context, steps, blocks[DC_BLOCK]);
      above[DC_CONTEXT] = any;
      codedLeft[DC_CONTEXT] = any;
      spreadDcs();
    }
    for (int plane = 0; plane < 3; plane++) {
      int across = plane == 0 ? 4 : 2;
      Kind kind = plane > 0 ? CHROMA : subblocks ? LUMA : LUMA_WITHOUT_DC;
      for (int block = 0; block < across * across; block++) {
        int x = FIRST_CONTEXT[plane] + block % across;
        int y = FIRST_CONTEXT[plane] + block / across;
        int[] into = blocks[FIRST_BLOCK[plane] + block];
        above[x] = skipped ? 0 : readBlock(in, kind, above[x] + codedLeft[y], steps, into);
        codedLeft[y] = above[x];
        any |= above[x];
      }
    }
    return any != 0;
  }

  /** Gives 1 if the block has any token but its end. No end can follow a zero. */
  private int readBlock(BoolDecoder in, Kind kind, int neighbours, int[] steps, int[] block)
      throws IOException {
    int context = neighbours;
    for (int index = kind.first; index < 16; index++) {
      int tree = ((kind.table * 8 + BANDS[index]) * 3 + context) * 11;
      if ((index == kind.first || context > 0) && !in.read(probabilities[tree])) {
        return index > kind.first ? 1 : 0;
      }
      int size = readSize(in, tree);
      context = Math.min(2, size);
      int step = steps[kind.steps + Math.min(1, index)];
      block[ZIGZAG[index]] = step * (size > 0 && in.flag() ? -size : size);
    }
    return 1;
  }

  private int readSize(BoolDecoder in, int tree) throws IOException {
    if (!in.read(probabilities[tree + 1])) {
      return 0;
    } else if (!in.read(probabilities[tree + 2])) {
      return 1;
    } else if (!in.read(probabilities[tree + 3])) {
      return in.read(probabilities[tree + 4]) ? 3 + in.bit(probabilities[tree + 5]) : 2;
    }
    int category;
    if (in.read(probabilities[tree + 6])) {
      int high = in.bit(probabilities[tree + 8]);
      category = 2 + 2 * high + in.bit(probabilities[tree + 9 + high]);
    } else {
      category = in.bit(probabilities[tree + 7]);
    }
    int extra = 0;
    for (int probability : EXTRA_BITS[category]) {
      extra = 2 * extra + in.bit(probability);
    }
    return 3 + (2 << category) + extra;
  }

  /** Inverts the Walsh-Hadamard transform of the luma blocks' DCs. */
  private void spreadDcs() {
    int[] dcs = blocks[DC_BLOCK];
    for (int column = 0; column < 4; column++) {
      walsh(dcs, column, 4);
    }
    for (int row = 0; row < 4; row++) {
      walsh(dcs, 4 * row, 1);
    }
    for (int block = 0; block < 16; block++) {
      blocks[block][0] = (dcs[block] + 3) >> 3;
    }
  }

  private static void walsh(int[] values, int at, int step) {
    int outerSum = values[at] + values[at + 3 * step];
    int innerSum = values[at + step] + values[at + 2 * step];
    int outerDifference = values[at] - values[at + 3 * step];
    int innerDifference = values[at + step] - values[at + 2 * step];
    values[at] = outerSum + innerSum;
    values[at + step] = outerDifference + innerDifference;
    values[at + 2 * step] = outerSum - innerSum;
    values[at + 3 * step] = outerDifference - innerDifference;
  }

  /** Inverts the DCT of one of a plane's blocks, and adds it to the prediction at a place. */
  void add(int plane, int block, Vp8Plane samples, int left, int top) {
    int[] values = blocks[FIRST_BLOCK[plane] + block];
    for (int column = 0; column < 4; column++) {
      cosine(values, column, 4);
    }
    for (int y = 0; y < 4; y++) {
      cosine(values, 4 * y, 1);
      for (int x = 0; x < 4; x++) {
        samples.set(
            left + x, top + y, samples.get(left + x, top + y) + ((values[4 * y + x] + 4) >> 3));
      }
    }
  }

  /** The factors are √2 cos(π/8) − 1 and √2 sin(π/8), times 2^16. */
  private static void cosine(int[] values, int at, int step) {
    int sum = values[at] + values[at + 2 * step];
    int difference = values[at] - values[at + 2 * step];
    int low = values[at + step];
    int high = values[at + 3 * step];
    int outer = low + ((low * 20091) >> 16) + ((high * 35468) >> 16);
    int inner = ((low * 35468) >> 16) - high - ((high * 20091) >> 16);
    values[at] = sum + outer;
    values[at + step] = difference + inner;
    values[at + 2 * step] = difference - inner;
    values[at + 3 * step] = sum - outer;
  }
}
