package dev.gradus.internal.transform.stockwell;

import dev.gradus.internal.entropy.BitCoder;
import dev.gradus.internal.entropy.Counters;
import dev.gradus.raster.Raster;

/** Codes the last layer: the whole numbers that turn a tile's rounded picture into its samples. */
final class ResidualCoder {
  private static final int ACTIVITY_CONTEXTS = 24;
  private static final int UNARY_LIMIT = 18;
  private static final int LENGTH_BITS = 5;

  private final BitCoder coder;
  private final int width;
  private final int[] values;
  private final int[] previous;
  private final Counters magnitudes = new Counters(ACTIVITY_CONTEXTS * UNARY_LIMIT, 500);
  private final Counters signs = new Counters(27, 500);

  private ResidualCoder(BitCoder coder, Raster residual, int channel) {
    this.coder = coder;
    this.width = residual.width();
    this.values = residual.channel(channel);
    this.previous = channel == 0 ? new int[values.length] : residual.channel(channel - 1);
  }

  /** Encodes a residual, or decodes into one that holds zeros. */
  static void code(BitCoder coder, Raster residual) {
    for (int channel = 0; channel < residual.channels(); channel++) {
      if (coder.codeBits(1, isZero(residual.channel(channel)) ? 0 : 1) == 1) {
        new ResidualCoder(coder, residual, channel).codeAll();
      }
    }
  }

  private static boolean isZero(int[] values) {
    int all = 0;
    for (int value : values) {
      all |= value;
    }
    return all == 0;
  }

  private void codeAll() {
    for (int at = 0, x = 0; at < values.length; at++, x = x + 1 == width ? 0 : x + 1) {
      int left = x > 0 ? values[at - 1] : 0;
      int above = at >= width ? values[at - width] : 0;
      int activity = 2 * (size(left) + size(above)) + size(previous[at]);
      if (at >= 2 * width && x > 1 && x + 1 < width) {
        activity += size(values[at - width - 1]) + size(values[at - width + 1]);
        activity += size(values[at - 2]) + size(values[at - 2 * width]);
      }
      int context = Math.min(activity, ACTIVITY_CONTEXTS - 1);
      int magnitude = codeMagnitude(context * UNARY_LIMIT, Math.abs(values[at]));
      if (magnitude != 0) {
        int signContext =
            13
                + 9 * Integer.signum(left)
                + 3 * Integer.signum(above)
                + Integer.signum(previous[at]);
        values[at] =
            signs.code(coder, signContext, values[at] >>> 31) == 1 ? -magnitude : magnitude;
      }
    }
  }

  /** In unary; past the limit, the rest as a length and that many bits. */
  private int codeMagnitude(int firstContext, int magnitude) {
    for (int count = 0; count < UNARY_LIMIT; count++) {
      if (magnitudes.code(coder, firstContext + count, magnitude > count ? 1 : 0) == 0) {
        return count;
      }
    }
    int rest = magnitude - UNARY_LIMIT;
    int length = coder.codeBits(LENGTH_BITS, 32 - Integer.numberOfLeadingZeros(rest));
    return UNARY_LIMIT + coder.codeBits(length, rest);
  }

  private static int size(int value) {
    return Math.abs(value) & 0xffff;
  }
}
