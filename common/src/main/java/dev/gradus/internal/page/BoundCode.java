package dev.gradus.internal.page;

import dev.gradus.raster.ErrorBound;

/**
 * An {@link ErrorBound} rounded up to two bytes, in units of a page's integers. The high byte is
 * the maximum error: itself up to 64, then in eight steps to each doubling. The low byte says how
 * many sixteenths of a doubling the mean squared error lies below the square of that.
 */
public final class BoundCode {
  /** The high byte of a bound that was not measured. */
  public static final int UNKNOWN_MAXIMUM = 255;

  public static final int UNKNOWN = UNKNOWN_MAXIMUM << 8;

  private static final int LINEAR = 64;

  private BoundCode() {}

  public static boolean isKnown(int code) {
    return code >> 8 != UNKNOWN_MAXIMUM;
  }

  /** The code of the tightest bound that is no lower than {@code bound}. */
  public static int of(ErrorBound bound, double unit) {
    int code = 0;
    while (isKnown(code) && maxError(code, unit) < bound.maxError()) {
      code += 1 << 8;
    }
    if (!isKnown(code)) {
      return UNKNOWN;
    }
    // The margin covers the last bits of pow, which differ between platforms.
    double meanSquare = bound.meanSquaredError() * (1 + 1e-9);
    for (int step = 128; step > 0; step >>= 1) {
      if (bound(code + step, unit).meanSquaredError() >= meanSquare) {
        code += step;
      }
    }
    return code;
  }

  /** The bound that a known code stands for. */
  public static ErrorBound bound(int code, double unit) {
    double maxError = maxError(code, unit);
    return new ErrorBound(maxError, maxError * maxError * Math.pow(2, -(code & 255) / 16.0));
  }

  private static double maxError(int code, double unit) {
    int steps = (code >> 8) - LINEAR;
    return unit * (steps < 0 ? code >> 8 : (8.0 + (steps & 7)) * (8 << (steps >> 3)));
  }
}
