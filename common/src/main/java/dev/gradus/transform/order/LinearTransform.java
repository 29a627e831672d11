package dev.gradus.transform.order;

/**
 * An invertible matrix T. Those made here are orthonormal, and their first coefficient is the
 * constant term, so they preserve order (equation 2). No method changes its argument.
 */
public interface LinearTransform {
  /** The number of samples, and of coefficients. */
  int size();

  double[] forward(double[] samples);

  double[] inverse(double[] coefficients);

  /** The dyadic Haar transform of a power of two of samples, coarsest details first. */
  static LinearTransform haar(int size) {
    return Butterflies.haar(Sizes.powerOfTwo(size));
  }

  /** The Walsh-Hadamard transform of a power of two of samples, in Hadamard's order. */
  static LinearTransform walshHadamard(int size) {
    return Butterflies.walshHadamard(Sizes.powerOfTwo(size));
  }

  /** The DCT-II of any number of samples. */
  static LinearTransform dct(int size) {
    return InPlaceTransform.dct(Sizes.positive(size));
  }

  /** The two-dimensional transform of a block of samples that lie row by row. */
  static LinearTransform separable(LinearTransform across, LinearTransform down) {
    return InPlaceTransform.separable(across, down);
  }

  /**
   * This transform on each of {@code count} runs of samples. The runs' first coefficients come
   * first, then their second ones, and so on, which makes each run a group (equation 21).
   */
  default LinearTransform repeated(int count) {
    return InPlaceTransform.repeated(this, Sizes.positive(count));
  }
}
