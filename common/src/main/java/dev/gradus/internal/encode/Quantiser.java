package dev.gradus.internal.encode;

import dev.gradus.internal.page.FloatScale;
import dev.gradus.internal.page.Values;
import dev.gradus.internal.values.LowBitsCoder;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Maps a page's samples, other than voids, to the integers that a codec sees. */
final class Quantiser {
  private final @Nullable FloatScale scale;
  private final double step;
  private final IntUnaryOperator starts;

  Quantiser(Values values) {
    this.scale = values.scale();
    this.step = values.unit();
    this.starts = scale == null ? sample -> sample : scale.starts();
  }

  int quantise(int sample) {
    if (scale == null) {
      return sample;
    }
    int ordinal = FloatScale.ordinal(sample);
    int guess = (int) Math.floor(Float.intBitsToFloat(sample) / step) - scale.base();
    return starts.applyAsInt(guess) > ordinal
        ? guess - 1
        : starts.applyAsInt(guess + 1) <= ordinal ? guess + 1 : guess;
  }

  /** The last layer of a block of floats. */
  byte[] lowBits(int[] samples, byte[] mask) {
    int[] numbers = samples.clone();
    byte[] widths = new byte[samples.length];
    for (int index = 0; index < samples.length; index++) {
      if (mask[index] == 0) {
        int own = quantise(samples[index]);
        int start = starts.applyAsInt(own);
        numbers[index] = FloatScale.ordinal(samples[index]) - start;
        widths[index] =
            (byte) (32 - Integer.numberOfLeadingZeros(starts.applyAsInt(own + 1) - start - 1));
      }
    }
    return LowBitsCoder.encode(numbers, widths, mask);
  }
}
