package dev.gradus.transform.stockwell;

import java.util.Arrays;

/**
 * The Stockwell transforms that start from the Fourier transform. They differ only in what they do
 * to an octave before and after its inverse Fourier transform (section 2).
 *
 * <p>Signals and coefficients are complex: element k of an array is its doubles 2k and 2k + 1. Of N
 * coefficients, the first is the constant term. Then come the octaves of positive frequencies, of
 * width β = 1, 2, 4, ..., each in the order of its places τ; the Nyquist term, if N is even; and
 * the negative octaves as a mirror image. So for a real signal, coefficient N − k is the conjugate
 * of coefficient k.
 */
public enum Dost {
  /** The orthonormal transform of equation 4. */
  ORIGINAL,

  /**
   * The conjugate-symmetric form, also orthonormal. It shifts samples and places by one half, so
   * that each coefficient is centred on its cell and a mirrored signal has mirrored magnitudes.
   */
  SYMMETRIC,

  /**
   * The general Fourier-family transform (GFT). It weights each octave with the Gaussian of
   * equation 1, which makes the basis more compact in space. It is invertible, but not orthonormal.
   */
  GAUSSIAN;

  public double[] forward(double[] signal) {
    return Separable.apply(signal, 2, length -> new DostPlan(this, length)::forward);
  }

  public double[] inverse(double[] coefficients) {
    return Separable.apply(coefficients, 2, length -> new DostPlan(this, length)::inverse);
  }

  public double[][] forward(double[][] image) {
    return Separable.apply(image, 2, length -> new DostPlan(this, length)::forward);
  }

  public double[][] inverse(double[][] coefficients) {
    return Separable.apply(coefficients, 2, length -> new DostPlan(this, length)::inverse);
  }

  /** A real signal as a complex one. */
  public static double[] complex(double[] real) {
    double[] complex = new double[2 * real.length];
    for (int index = 0; index < real.length; index++) {
      complex[2 * index] = real[index];
    }
    return complex;
  }

  /** A real image as a complex one. */
  public static double[][] complex(double[][] real) {
    return Arrays.stream(real).map(Dost::complex).toArray(double[][]::new);
  }
}
