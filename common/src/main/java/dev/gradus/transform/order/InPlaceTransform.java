package dev.gradus.transform.order;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jtransforms.dct.DoubleDCT_1D;

/** A linear transform made of two procedures that overwrite their argument. */
record InPlaceTransform(int size, Consumer<double[]> analysis, Consumer<double[]> synthesis)
    implements LinearTransform {
  static LinearTransform dct(int size) {
    DoubleDCT_1D dct = new DoubleDCT_1D(size);
    return new InPlaceTransform(
        size, values -> dct.forward(values, true), values -> dct.inverse(values, true));
  }

  static LinearTransform separable(LinearTransform across, LinearTransform down) {
    int width = across.size();
    int height = down.size();
    return new InPlaceTransform(
        Math.multiplyExact(width, height),
        values -> {
          rowsToColumns(values, width, across::forward);
          rowsToColumns(values, height, down::forward);
        },
        values -> {
          rowsToColumns(values, width, across::inverse);
          rowsToColumns(values, height, down::inverse);
        });
  }

  static LinearTransform repeated(LinearTransform run, int count) {
    return new InPlaceTransform(
        Math.multiplyExact(run.size(), count),
        values -> rowsToColumns(values, run.size(), run::forward),
        values -> {
          rowsToColumns(values, count, row -> row);
          rowsToColumns(values, run.size(), run::inverse);
          rowsToColumns(values, count, row -> row);
        });
  }

  @Override
  public double[] forward(double[] samples) {
    return apply(analysis, samples);
  }

  @Override
  public double[] inverse(double[] coefficients) {
    return apply(synthesis, coefficients);
  }

  private double[] apply(Consumer<double[]> procedure, double[] values) {
    Sizes.require(size, values.length);
    double[] result = values.clone();
    procedure.accept(result);
    return result;
  }

  /** Transforms each row of a matrix, and stores the result as a column. */
  private static void rowsToColumns(double[] matrix, int width, UnaryOperator<double[]> transform) {
    double[] source = matrix.clone();
    int height = matrix.length / width;
    for (int y = 0; y < height; y++) {
      double[] row = transform.apply(Arrays.copyOfRange(source, y * width, (y + 1) * width));
      for (int x = 0; x < width; x++) {
        matrix[x * height + y] = row[x];
      }
    }
  }
}
