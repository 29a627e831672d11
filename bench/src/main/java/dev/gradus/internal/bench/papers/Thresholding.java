package dev.gradus.internal.bench.papers;

import java.util.Arrays;

/** One picture's coefficients under one method, and the pictures that the largest of them give. */
final class Thresholding {
  private final Method method;
  private final double[][] coefficients;
  private final double[] ascending;

  Thresholding(Method method, double[][] picture) {
    int side = picture.length;
    this.method = method;
    this.coefficients = method.forward().apply(picture);
    this.ascending = new double[side * side];
    Arrays.setAll(ascending, at -> magnitude(coefficients[at / side], at % side * method.parts()));
    Arrays.sort(ascending);
  }

  double largest() {
    return ascending[ascending.length - 1];
  }

  /** The share of the coefficients that reach a threshold. */
  double shareReaching(double threshold) {
    return (double) Arrays.stream(ascending).filter(size -> size >= threshold).count()
        / ascending.length;
  }

  /** The picture without a share, below 1, of the coefficients: the smallest ones. */
  double[][] dropping(double share) {
    int count = (int) (share * ascending.length);
    int ties = 0;
    while (ties < count && ascending[count - ties - 1] == ascending[count]) {
      ties++;
    }
    return keeping(ascending[count], ties);
  }

  /** The picture from the coefficients that reach a threshold. */
  double[][] keeping(double threshold) {
    return keeping(threshold, 0);
  }

  /** Also drops the first {@code ties} coefficients that equal the threshold. */
  private double[][] keeping(double threshold, int ties) {
    double[][] kept = Arrays.stream(coefficients).map(double[]::clone).toArray(double[][]::new);
    for (double[] row : kept) {
      for (int at = 0; at < row.length; at += method.parts()) {
        double magnitude = magnitude(row, at);
        if (magnitude < threshold || (magnitude == threshold && ties-- > 0)) {
          Arrays.fill(row, at, at + method.parts(), 0);
        }
      }
    }
    return method.inverse().apply(kept);
  }

  private double magnitude(double[] row, int at) {
    double imaginary = method.parts() == 2 ? row[at + 1] : 0;
    return Math.sqrt(row[at] * row[at] + imaginary * imaginary);
  }
}
