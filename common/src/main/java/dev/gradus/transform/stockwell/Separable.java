package dev.gradus.transform.stockwell;

import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Applies a one-dimensional transform to the rows of a matrix and then to its columns. */
final class Separable {
  private Separable() {}

  /**
   * Transforms a copy of a matrix.
   *
   * @param parts the doubles in one element: 1 if real, 2 if complex
   * @param plan gives the in-place transform of a line of so many elements
   */
  static double[][] apply(double[][] matrix, int parts, IntFunction<Consumer<double[]>> plan) {
    int width = matrix.length == 0 ? 0 : length(matrix[0], parts);
    Consumer<double[]> across = plan.apply(requirePositive(width));
    double[][] result = new double[matrix.length][];
    for (int y = 0; y < matrix.length; y++) {
      if (matrix[y].length != width * parts) {
        throw new IllegalArgumentException("row " + y + " is not as long as row 0");
      }
      result[y] = matrix[y].clone();
      across.accept(result[y]);
    }
    Consumer<double[]> down = plan.apply(matrix.length);
    double[] column = new double[matrix.length * parts];
    for (int x = 0; x < width; x++) {
      for (int index = 0; index < column.length; index++) {
        column[index] = result[index / parts][x * parts + index % parts];
      }
      down.accept(column);
      for (int index = 0; index < column.length; index++) {
        result[index / parts][x * parts + index % parts] = column[index];
      }
    }
    return result;
  }

  /** Transforms a copy of one line. */
  static double[] apply(double[] line, int parts, IntFunction<Consumer<double[]>> plan) {
    double[] result = line.clone();
    plan.apply(requirePositive(length(line, parts))).accept(result);
    return result;
  }

  private static int length(double[] line, int parts) {
    if (line.length % parts != 0) {
      throw new IllegalArgumentException(
          line.length + " doubles are not pairs of a real and an imaginary part");
    }
    return line.length / parts;
  }

  private static int requirePositive(int length) {
    if (length == 0) {
      throw new IllegalArgumentException("there is nothing to transform");
    }
    return length;
  }
}
