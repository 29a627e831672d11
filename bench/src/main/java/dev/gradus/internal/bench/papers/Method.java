package dev.gradus.internal.bench.papers;

import dev.gradus.transform.order.LinearTransform;
import dev.gradus.transform.stockwell.Dcst;
import dev.gradus.transform.stockwell.Dost;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A transform of square pictures whose side is a power of two.
 *
 * @param parts the doubles in a coefficient: 1 if real, 2 if complex
 */
record Method(
    String name, int parts, UnaryOperator<double[][]> forward, UnaryOperator<double[][]> inverse) {
  private static final int WAVELET_LEVELS = 5;
  private static final int BLOCK = 8;

  static final Method DOST = of("DOST", Dost.ORIGINAL);
  static final Method DCST = new Method("DCST", 1, Dcst::forward, Dcst::inverse);
  static final Method HAAR = of("Haar", Wavelet.HAAR, WAVELET_LEVELS);
  static final Method BIORTHOGONAL = of("Biorthogonal 4.4", Wavelet.BIORTHOGONAL, WAVELET_LEVELS);

  /** Taken down to the mean, so that its largest coefficient is the same as the DCST's. */
  static final Method FULL_BIORTHOGONAL =
      of("Biorthogonal 4.4", Wavelet.BIORTHOGONAL, Integer.SIZE);

  static final List<Method> ALL =
      List.of(
          DOST,
          of("Symmetric DOST", Dost.SYMMETRIC),
          of("GFT", Dost.GAUSSIAN),
          DCST,
          new Method(
              "8x8 DCT",
              1,
              picture -> separably(picture, blockDct(picture.length)::forward),
              coefficients -> separably(coefficients, blockDct(coefficients.length)::inverse)),
          HAAR,
          BIORTHOGONAL);

  private static Method of(String name, Dost variant) {
    return new Method(
        name,
        2,
        picture -> variant.forward(Dost.complex(picture)),
        coefficients -> realPart(variant.inverse(coefficients)));
  }

  private static Method of(String name, Wavelet wavelet, int levels) {
    return new Method(
        name,
        1,
        picture -> wavelet.forward(picture, levels),
        coefficients -> wavelet.inverse(coefficients, levels));
  }

  /** Transforms the rows and then the columns of a square. */
  static double[][] separably(double[][] square, UnaryOperator<double[]> transform) {
    return rowsToColumns(rowsToColumns(square, transform), transform);
  }

  private static double[][] rowsToColumns(double[][] square, UnaryOperator<double[]> transform) {
    double[][] result = new double[square.length][square.length];
    for (int y = 0; y < square.length; y++) {
      double[] row = transform.apply(square[y]);
      for (int x = 0; x < row.length; x++) {
        result[x][y] = row[x];
      }
    }
    return result;
  }

  private static LinearTransform blockDct(int length) {
    return LinearTransform.dct(BLOCK).repeated(length / BLOCK);
  }

  private static double[][] realPart(double[][] complex) {
    double[][] real = new double[complex.length][complex.length];
    for (int y = 0; y < real.length; y++) {
      for (int x = 0; x < real.length; x++) {
        real[y][x] = complex[y][2 * x];
      }
    }
    return real;
  }
}
