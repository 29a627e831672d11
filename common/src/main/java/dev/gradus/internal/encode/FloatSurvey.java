package dev.gradus.internal.encode;

import dev.gradus.internal.page.FloatScale;

/**
 * Finds the steps that suit a page's floats: exact ones where they are whole numbers or decimals.
 */
final class FloatSurvey {
  /** The most steps that a codec takes, less room for one at either end. */
  private static final double MAX_STEPS = (1 << 20) - 4;

  /** Finer steps than these only move noise from the last layer to the codec. */
  private static final double USUAL_STEPS = 1 << 18;

  /** The start of every step has to be a float. */
  private static final double MAX_MAGNITUDE = (1 << 24) - 4;

  private static final int NEGATIVE_ZERO = 0x80000000;

  /** Every sample is a multiple of 2 to this power. */
  private int commonExponent = FloatScale.MAX_EXPONENT;

  /** Every sample is the nearest float to a number with this many decimals. */
  private int decimals = 1;

  private double powerOfTen = 10;
  private boolean negativeZero;

  void add(int bits) {
    negativeZero |= bits == NEGATIVE_ZERO;
    if (bits << 1 != 0) {
      int biased = (bits >> 23) & 0xff;
      int zeros = Integer.numberOfTrailingZeros(bits | (1 << 23));
      commonExponent = Math.min(commonExponent, Math.max(biased, 1) - 150 + zeros);
    }
    float value = Float.intBitsToFloat(bits);
    while (decimals <= FloatScale.MAX_DECIMALS
        && (float) (Math.rint(value * powerOfTen) / powerOfTen) != value) {
      decimals++;
      powerOfTen *= 10;
    }
  }

  FloatScale scale(double lowest, double highest) {
    if (!negativeZero && fits(lowest, highest, Math.scalb(1.0, commonExponent), MAX_STEPS)) {
      return scale(lowest, commonExponent, 0, true);
    }
    // Beyond half the magnitude, neighbouring decimals could share a float.
    boolean decimal =
        decimals <= FloatScale.MAX_DECIMALS && fits(lowest, highest, 1 / powerOfTen, MAX_STEPS);
    if (!negativeZero && decimal && Math.max(-lowest, highest) * powerOfTen < MAX_MAGNITUDE / 2) {
      return scale(lowest, 0, decimals, true);
    }
    int exponent = FloatScale.MIN_EXPONENT;
    while (!fits(lowest, highest, Math.scalb(1.0, exponent), USUAL_STEPS)) {
      exponent++;
    }
    return scale(lowest, exponent, 0, false);
  }

  private static boolean fits(double lowest, double highest, double step, double steps) {
    return (highest - lowest) / step < steps && Math.max(-lowest, highest) / step < MAX_MAGNITUDE;
  }

  private static FloatScale scale(double lowest, int exponent, int decimals, boolean exact) {
    double step = new FloatScale(0, exponent, decimals, exact).step();
    return new FloatScale((int) Math.floor(lowest / step) - 1, exponent, decimals, exact);
  }
}
