package dev.gradus.transform.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A weighted sum of samples in ascending order (equation 7).
 *
 * @param weights one for each rank, the smallest sample's first; their sum is not zero
 */
public record OrderStatisticFilter(List<Double> weights) {
  public OrderStatisticFilter {
    weights = List.copyOf(weights);
    double gain = sum(weights);
    if (gain == 0 || !Double.isFinite(gain)) {
      throw new IllegalArgumentException("weights must have a finite sum other than 0: " + weights);
    }
  }

  /** The sample of a rank, from 0 for the smallest, among {@code size} samples. */
  public static OrderStatisticFilter rank(int size, int rank) {
    return meanOf(size, rank, rank);
  }

  public static OrderStatisticFilter minimum(int size) {
    return rank(size, 0);
  }

  public static OrderStatisticFilter maximum(int size) {
    return rank(size, size - 1);
  }

  /** The middle sample, or the mean of the middle two. */
  public static OrderStatisticFilter median(int size) {
    return meanOf(size, (size - 1) / 2, size / 2);
  }

  /** The number of samples that it takes. */
  public int size() {
    return weights.size();
  }

  /** How far the output rises when every sample rises by 1: c′u in equation 8. */
  public double gain() {
    return sum(weights);
  }

  public double apply(double[] samples) {
    Sizes.require(size(), samples.length);
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    double sum = 0;
    for (int rank = 0; rank < sorted.length; rank++) {
      sum += weights.get(rank) * sorted[rank];
    }
    return sum;
  }

  private static OrderStatisticFilter meanOf(int size, int lower, int upper) {
    if (lower < 0 || upper >= size) {
      throw new IllegalArgumentException("there is no rank " + lower + " among " + size);
    }
    List<Double> weights = new ArrayList<>(Collections.nCopies(size, 0.0));
    weights.set(lower, 0.5);
    weights.set(upper, weights.get(upper) + 0.5);
    return new OrderStatisticFilter(weights);
  }

  private static double sum(List<Double> weights) {
    return weights.stream().mapToDouble(Double::doubleValue).sum();
  }
}
