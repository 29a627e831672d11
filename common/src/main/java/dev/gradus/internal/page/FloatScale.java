package dev.gradus.internal.page;

import java.util.function.IntUnaryOperator;

/**
 * Cuts the floats of a page into numbered steps, which a codec codes as integers. Step q starts at
 * {@code (base + q) * 2^exponent / 10^decimals}.
 *
 * @param exact whether every sample is the start of a step; if not, the last layer adds low bits
 */
public record FloatScale(int base, int exponent, int decimals, boolean exact) {
  public static final int MIN_EXPONENT = -149;
  public static final int MAX_EXPONENT = 127;
  public static final int MAX_DECIMALS = 3;

  /** Turns the bits of a float into an integer of the same order, and back. */
  public static int ordinal(int bits) {
    return bits ^ (bits >> 31 >>> 1);
  }

  public double step() {
    return powerOfTwo() / powerOfTen();
  }

  /** Maps steps to the ordinals of their first floats. */
  public IntUnaryOperator starts() {
    double powerOfTwo = powerOfTwo();
    double powerOfTen = powerOfTen();
    return step ->
        ordinal(Float.floatToIntBits((float) (((double) base + step) * powerOfTwo / powerOfTen)));
  }

  private double powerOfTwo() {
    double power = 1;
    for (int count = Math.abs(exponent); count > 0; count--) {
      power *= exponent < 0 ? 0.5 : 2;
    }
    return power;
  }

  private double powerOfTen() {
    double power = 1;
    for (int count = 0; count < decimals; count++) {
      power *= 10;
    }
    return power;
  }
}
