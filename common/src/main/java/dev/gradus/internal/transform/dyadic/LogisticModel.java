package dev.gradus.internal.transform.dyadic;

import dev.gradus.internal.entropy.BitCoder;
import dev.gradus.internal.entropy.LogOdds;

/**
 * Predicts a bit from the sum of several weights, each picked by one context, as the logarithm of
 * its odds. After each bit those weights take a step down the gradient of its cost.
 */
final class LogisticModel {
  /** Weights are in units of 2<sup>-16</sup> nats. */
  static final int WEIGHT_BITS = 16;

  /** The first size of a step, in 1024ths of the error. */
  private static final int FIRST_RATE = 30;

  /**
   * Steps shrink by a quarter at this many significant coefficients, and at each fourfold of it.
   */
  private static final int FIRST_SLOWING = 512;

  private final BitCoder coder;
  private final int[] weights;
  private int rate = FIRST_RATE;
  private int significant;
  private int nextSlowing = FIRST_SLOWING;

  LogisticModel(BitCoder coder, int[] weights) {
    this.coder = coder;
    this.weights = weights;
  }

  /**
   * Counts a coefficient that a plane has made significant: the more it has seen, the surer it is.
   */
  void countSignificant() {
    if (++significant == nextSlowing) {
      rate -= rate / 4;
      nextSlowing *= 4;
    }
  }

  int code(int first, int second, int third, int bit) {
    int[] weights = this.weights;
    int firstWeight = weights[first];
    int secondWeight = weights[second];
    int thirdWeight = weights[third];
    int probability = LogOdds.chance(firstWeight + secondWeight + thirdWeight);
    int coded = coder.code(probability, bit);
    int step = step(probability, coded);
    weights[first] = firstWeight + step;
    weights[second] = secondWeight + step;
    weights[third] = thirdWeight + step;
    return coded;
  }

  int code(int first, int second, int bit) {
    int[] weights = this.weights;
    int firstWeight = weights[first];
    int secondWeight = weights[second];
    int probability = LogOdds.chance(firstWeight + secondWeight);
    int coded = coder.code(probability, bit);
    int step = step(probability, coded);
    weights[first] = firstWeight + step;
    weights[second] = secondWeight + step;
    return coded;
  }

  /** Codes bits that nothing predicts. */
  int codeBits(int count, int value) {
    return coder.codeBits(count, value);
  }

  int code(int context, int bit) {
    int probability = LogOdds.chance(weights[context]);
    int coded = coder.code(probability, bit);
    weights[context] += 2 * step(probability, coded);
    return coded;
  }

  private int step(int probability, int bit) {
    return (((bit << WEIGHT_BITS) - probability) * rate + 512) >> 10;
  }
}
