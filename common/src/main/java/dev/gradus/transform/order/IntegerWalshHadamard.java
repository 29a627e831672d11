package dev.gradus.transform.order;

import java.util.Arrays;
import java.util.List;

/**
 * The integer Walsh-Hadamard transform of 2×2 samples (section 5), with any order statistic in
 * place of the mean. Samples are {@code {x00, x01, x10, x11}}, of magnitude below 2<sup>26</sup>,
 * and coefficients are {@code {f00, f01, f10, f11}}.
 *
 * @param filter of four samples. f00 is its output, divided by its gain and rounded down.
 */
public record IntegerWalshHadamard(OrderStatisticFilter filter) {
  /** The plain transform, whose f00 is the mean (equation 43). */
  public static final IntegerWalshHadamard MEAN =
      new IntegerWalshHadamard(new OrderStatisticFilter(List.of(1.0, 1.0, 1.0, 1.0)));

  private static final int SAMPLE_LIMIT = 1 << 26;

  public IntegerWalshHadamard {
    Sizes.require(4, filter.size());
  }

  /** Equations 43 to 46. */
  public int[] forward(int[] x) {
    Sizes.require(4, x.length);
    for (int sample : x) {
      if (sample <= -SAMPLE_LIMIT || sample >= SAMPLE_LIMIT) {
        throw new IllegalArgumentException("the sample " + sample + " has more than 26 bits");
      }
    }
    return new int[] {
      statistic(x),
      (x[0] + x[1] - x[2] - x[3]) >> 1,
      (x[0] - x[1] + x[2] - x[3]) >> 1,
      x[0] - x[1] - x[2] + x[3]
    };
  }

  /** Equations 47 to 50, and then the shift that restores the statistic. */
  public int[] inverse(int[] f) {
    Sizes.require(4, f.length);
    int[] x = {
      (2 * f[1] + 2 * f[2] + 4 * f[3] - 6 * (f[3] >> 1) + 3) >> 2,
      (2 * f[1] - 2 * f[2] - f[3] + 3) >> 2,
      (2 * f[2] - 2 * f[1] - f[3] + 3) >> 2,
      (f[3] - 2 * f[1] - 2 * f[2] + 2) >> 2
    };
    int shift = f[0] - statistic(x);
    return Arrays.stream(x).map(sample -> sample + shift).toArray();
  }

  /** Filters differences from one sample, so that rounding is the same after any shift. */
  private int statistic(int[] x) {
    double[] differences = Arrays.stream(x).mapToDouble(sample -> sample - x[0]).toArray();
    return x[0] + (int) Math.floor(filter.apply(differences) / filter.gain());
  }
}
