package dev.gradus.internal.transform.dyadic;

import dev.gradus.internal.entropy.BitCoder;

/**
 * Predicts a small magnitude, as one symbol, from a scale that is the sum of two weights. The scale
 * picks one of a family of Student's t distributions; the weights then take a step down the
 * gradient of the symbol's cost.
 */
final class MagnitudeModel {
  /** The last symbol stands for this magnitude and all above it. */
  static final int ESCAPE = BitCoder.SYMBOLS - 1;

  /** Magnitudes of 1, 2, 3 and more planes have a family each. */
  private static final int FAMILIES = 4;

  private static final int SCALES = 64;
  private static final int SCALE_BITS = 13;
  private static final int ROW = 2 * BitCoder.SYMBOLS + 1;
  private static final double RATE = 8000;

  /**
   * For each family and scale: where each symbol starts and the last ends, then each one's step.
   */
  private static final int[] TABLE = new int[FAMILIES * SCALES * ROW];

  static {
    // Only arithmetic that gives the same bits on every platform.
    double ratio = 1.189207115002721; // the fourth root of 2
    for (int family = 0; family < FAMILIES; family++) {
      double squaredWidth = 1.0 / 16;
      for (int scale = 0; scale < SCALES; scale++, squaredWidth *= ratio) {
        fill(
            (family * SCALES + scale) * ROW,
            chances(family, squaredWidth),
            chances(family, squaredWidth * ratio));
      }
    }
  }

  private final BitCoder coder;
  private final int[] weights;

  MagnitudeModel(BitCoder coder, int[] weights) {
    this.coder = coder;
    this.weights = weights;
  }

  /** The family for magnitudes below 2 to this power, which is at least 1. */
  static int family(int planes) {
    return Math.min(planes, FAMILIES) - 1;
  }

  /** Codes a magnitude up to {@link #ESCAPE}, and returns it. */
  int code(int family, int first, int second, int magnitude) {
    int firstWeight = weights[first];
    int secondWeight = weights[second];
    int scale =
        Math.max(
            0, Math.min(SCALES - 1, ((firstWeight + secondWeight) >> SCALE_BITS) + SCALES / 2));
    int row = (family * SCALES + scale) * ROW;
    int symbol = coder.codeSymbol(TABLE, row, magnitude);
    int step = TABLE[row + BitCoder.SYMBOLS + 1 + symbol];
    weights[first] = firstWeight + step;
    weights[second] = secondWeight + step;
    return symbol;
  }

  private static double[] chances(int family, double squaredWidth) {
    double[] chances = new double[BitCoder.SYMBOLS];
    double total = 0;
    for (int magnitude = 0; magnitude < 2 << family; magnitude++) {
      double base = 1 + magnitude * magnitude / squaredWidth;
      double chance = (magnitude == 0 ? 1 : 2) / (base * base * base * base * base);

      chances[Math.min(magnitude, ESCAPE)] += chance;
      total += chance;
    }
    for (int symbol = 0; symbol <= ESCAPE; symbol++) {
      chances[symbol] /= total;
    }
    return chances;
  }

  /** Every symbol gets some room, so that no input can shrink the coder's range to nothing. */
  private static void fill(int row, double[] chances, double[] wider) {
    int end = BitCoder.SYMBOL_TOTAL;
    for (int symbol = ESCAPE; symbol >= 0; symbol--) {
      TABLE[row + symbol + 1] = end;
      end -= Math.max(1, (int) (chances[symbol] * BitCoder.SYMBOL_TOTAL));
      double sum = wider[symbol] + chances[symbol];
      TABLE[row + BitCoder.SYMBOLS + 1 + symbol] =
          sum == 0 ? 0 : (int) (RATE * (wider[symbol] - chances[symbol]) / sum);
    }
  }
}
