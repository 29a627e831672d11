package dev.gradus.transform.order;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A linear transform whose first coefficients are replaced by order statistics of the samples, with
 * nothing lost. The other coefficients stay as they are.
 *
 * <pre>{@code
 * LinearTransform dct = LinearTransform.separable(LinearTransform.dct(8), LinearTransform.dct(8));
 * var transform = OrderPreservingTransform.of(dct, OrderStatisticFilter.maximum(64));
 * double[] coefficients = transform.forward(block); // coefficients[0] is the block's maximum
 * double[] same = transform.inverse(coefficients);
 * }</pre>
 */
public final class OrderPreservingTransform {
  /** How far, relative to its size, a basis vector may be from constant by rounding alone. */
  private static final double TOLERANCE = 1e-9;

  private final LinearTransform linear;
  private final List<OrderStatisticFilter> filters;
  private final int[][] groups;

  private OrderPreservingTransform(LinearTransform linear, List<OrderStatisticFilter> filters) {
    this.linear = linear;
    this.filters = List.copyOf(filters);
    this.groups = findGroups(linear, filters.size());
    for (int group = 0; group < groups.length; group++) {
      Sizes.require(groups[group].length, filters.get(group).size());
    }
  }

  /**
   * The transform of proposition 2.3, whose first coefficient is a statistic of all samples.
   *
   * @throws IllegalArgumentException unless the first basis vector is constant (equation 2)
   */
  public static OrderPreservingTransform of(LinearTransform linear, OrderStatisticFilter filter) {
    return grouped(linear, List.of(filter));
  }

  /**
   * The transform of proposition 3.3, whose coefficient p is filter p's statistic of group p: the
   * samples on which basis vector p is not zero.
   *
   * @throws IllegalArgumentException unless those vectors are constant on their groups, and every
   *     sample is in exactly one (equations 18 and 21)
   */
  public static OrderPreservingTransform grouped(
      LinearTransform linear, List<OrderStatisticFilter> filters) {
    return new OrderPreservingTransform(linear, filters);
  }

  /** Equations 10 and 35. */
  public double[] forward(double[] samples) {
    return withStatistics(linear.forward(samples), samples);
  }

  /**
   * Equation 41: quantised coefficients, with the statistics of what they reconstruct. Those are
   * exact for the result of {@link #inverse}, and differ from the original samples' own.
   *
   * @param quantiser maps a coefficient to the value that a decoder will have for it
   */
  public double[] forward(double[] samples, DoubleUnaryOperator quantiser) {
    double[] quantised = Arrays.stream(linear.forward(samples)).map(quantiser).toArray();
    return withStatistics(quantised, linear.inverse(quantised));
  }

  /** Equations 11, 36 and 42. */
  public double[] inverse(double[] coefficients) {
    double[] samples = linear.inverse(coefficients);
    for (int group = 0; group < groups.length; group++) {
      double shift = (coefficients[group] - statistic(group, samples)) / filters.get(group).gain();
      for (int member : groups[group]) {
        samples[member] += shift;
      }
    }
    return samples;
  }

  private double[] withStatistics(double[] coefficients, double[] samples) {
    for (int group = 0; group < groups.length; group++) {
      coefficients[group] = statistic(group, samples);
    }
    return coefficients;
  }

  private double statistic(int group, double[] samples) {
    double[] members = Arrays.stream(groups[group]).mapToDouble(index -> samples[index]).toArray();
    return filters.get(group).apply(members);
  }

  private static int[][] findGroups(LinearTransform linear, int count) {
    if (count > linear.size()) {
      throw new IllegalArgumentException(count + " filters for " + linear.size() + " samples");
    }
    int[][] groups = new int[count][];
    Arrays.setAll(groups, group -> findGroup(linear, group));
    int[] members = Arrays.stream(groups).flatMapToInt(Arrays::stream).sorted().toArray();
    if (!Arrays.equals(members, IntStream.range(0, linear.size()).toArray())) {
      throw new IllegalArgumentException(
          "the first " + count + " basis vectors do not cover each sample exactly once");
    }
    return groups;
  }

  private static int[] findGroup(LinearTransform linear, int group) {
    double[] unit = new double[linear.size()];
    unit[group] = 1;
    double[] vector = linear.inverse(unit);
    double noise = TOLERANCE * Arrays.stream(vector).map(Math::abs).max().orElseThrow();
    int[] members =
        IntStream.range(0, vector.length).filter(at -> Math.abs(vector[at]) > noise).toArray();
    for (int member : members) {
      if (Math.abs(vector[member] - vector[members[0]]) > noise) {
        throw new IllegalArgumentException(
            "basis vector " + group + " is not constant where it is not zero");
      }
    }
    return members;
  }
}
