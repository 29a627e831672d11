package dev.gradus.internal.bench.papers;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The real-valued wavelets that the papers compare with, by lifting, with periodic borders. */
enum Wavelet {
  HAAR(Math.sqrt(2), List.of(new Lift(-1, 0), new Lift(0, 0.5))),

  /** The Cohen-Daubechies-Feauveau 9/7 wavelet. */
  BIORTHOGONAL(
      1.149604398860241,
      List.of(
          Lift.both(-1.586134342059924),
          Lift.both(-0.052980118572961),
          Lift.both(0.882911075530934),
          Lift.both(0.443506852043971)));

  private final double scale;

  @SuppressWarnings("ImmutableEnumChecker") // An immutable list of records.
  private final List<Lift> lifts;

  /** The weights of a sample's neighbours. Lifts change odd and even samples in turn. */
  private record Lift(double left, double right) {
    static Lift both(double weight) {
      return new Lift(weight, weight);
    }
  }

  Wavelet(double scale, List<Lift> lifts) {
    this.scale = scale;
    this.lifts = lifts;
  }

  /** The dyadic decomposition of a square, with the coarsest band at the top left. */
  double[][] forward(double[][] picture, int levels) {
    double[][] result = copy(picture, picture.length);
    for (int level = 0; level < depth(picture, levels); level++) {
      transformCorner(result, result.length >> level, this::split);
    }
    return result;
  }

  double[][] inverse(double[][] coefficients, int levels) {
    double[][] result = copy(coefficients, coefficients.length);
    for (int level = depth(coefficients, levels) - 1; level >= 0; level--) {
      transformCorner(result, result.length >> level, this::merge);
    }
    return result;
  }

  private static int depth(double[][] square, int levels) {
    return Math.min(levels, Integer.numberOfTrailingZeros(square.length));
  }

  private double[] split(double[] samples) {
    double[] line = samples.clone();
    for (int step = 0; step < lifts.size(); step++) {
      lift(line, step, 1);
    }
    int half = line.length / 2;
    double[] bands = new double[line.length];
    Arrays.setAll(
        bands, at -> at < half ? line[2 * at] * scale : line[2 * (at - half) + 1] / scale);
    return bands;
  }

  private double[] merge(double[] bands) {
    int half = bands.length / 2;
    double[] line = new double[bands.length];
    Arrays.setAll(line, at -> at % 2 == 0 ? bands[at / 2] / scale : bands[half + at / 2] * scale);
    for (int step = lifts.size() - 1; step >= 0; step--) {
      lift(line, step, -1);
    }
    return line;
  }

  private void lift(double[] line, int step, int sign) {
    Lift lift = lifts.get(step);
    for (int at = 1 - step % 2; at < line.length; at += 2) {
      double left = line[Math.floorMod(at - 1, line.length)];
      line[at] += sign * (lift.left * left + lift.right * line[(at + 1) % line.length]);
    }
  }

  private static void transformCorner(double[][] square, int side, UnaryOperator<double[]> line) {
    double[][] corner = Method.separably(copy(square, side), line);
    for (int y = 0; y < side; y++) {
      System.arraycopy(corner[y], 0, square[y], 0, side);
    }
  }

  private static double[][] copy(double[][] square, int side) {
    double[][] corner = new double[side][];
    Arrays.setAll(corner, y -> Arrays.copyOf(square[y], side));
    return corner;
  }
}
