package dev.gradus.transform.order;

import java.util.Arrays;
import java.util.function.Consumer;

/** The transforms that are made of sums and differences of pairs. */
final class Butterflies {
  private static final double SCALE = Math.sqrt(0.5);

  private Butterflies() {}

  static LinearTransform haar(int size) {
    return new InPlaceTransform(
        size,
        values -> {
          for (int length = size; length > 1; length /= 2) {
            split(values, length);
          }
        },
        values -> {
          for (int half = 1; half < size; half *= 2) {
            merge(values, 2 * half);
          }
        });
  }

  static LinearTransform walshHadamard(int size) {
    Consumer<double[]> ownInverse =
        values -> {
          for (int length = size; length > 1; length /= 2) {
            split(values, size);
          }
        };
    return new InPlaceTransform(size, ownInverse, ownInverse);
  }

  /** Replaces the first values by the sums of their pairs, and then the differences. */
  private static void split(double[] values, int length) {
    double[] pairs = Arrays.copyOf(values, length);
    for (int pair = 0; pair < length / 2; pair++) {
      values[pair] = SCALE * (pairs[2 * pair] + pairs[2 * pair + 1]);
      values[length / 2 + pair] = SCALE * (pairs[2 * pair] - pairs[2 * pair + 1]);
    }
  }

  private static void merge(double[] values, int length) {
    double[] halves = Arrays.copyOf(values, length);
    for (int pair = 0; pair < length / 2; pair++) {
      values[2 * pair] = SCALE * (halves[pair] + halves[length / 2 + pair]);
      values[2 * pair + 1] = SCALE * (halves[pair] - halves[length / 2 + pair]);
    }
  }
}
