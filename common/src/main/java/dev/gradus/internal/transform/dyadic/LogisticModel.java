package dev.gradus.internal.transform.dyadic;

import dev.gradus.internal.entropy.BitCoder;

/**
 * Predicts a bit from the sum of several weights, each picked by one context, as the logarithm of
 * its odds. After each bit those weights take a step down the gradient of its cost.
 */
final class LogisticModel {
  /** Weights are in units of 2<sup>-16</sup> nats. */
  static final int WEIGHT_BITS = 16;

  private static final int STEP_BITS = 5;
  private static final int LIMIT = 11 << STEP_BITS;
  private static final int RATE_BITS = Tune.i("rate", 7);
  private static final char[] PROBABILITIES = new char[2 * LIMIT + 1];

  static {
    // Only multiplication and division, which give the same bits on every platform.
    double odds = 1.0157477085866857; // e^(1/64), for the middle of the first step
    for (int step = 0; step <= LIMIT; step++) {
      int unlikely = (int) (BitCoder.ONE / (1 + odds) + 0.5);
      PROBABILITIES[LIMIT + step] = (char) (BitCoder.ONE - unlikely);
      PROBABILITIES[Math.max(0, LIMIT - 1 - step)] = (char) unlikely;
      odds *= 1.0317434074991028; // e^(1/32)
    }
  }

  private final BitCoder coder;
  private final int[] weights;

  LogisticModel(BitCoder coder, int[] weights) {
    this.coder = coder;
    this.weights = weights;
  }

  int logOdds(int first, int second, int third, int fourth) {
    return weights[first] + weights[second] + weights[third] + weights[fourth];
  }

  int code(int first, int second, int third, int fourth, int bit) {
    int probability = probability(logOdds(first, second, third, fourth));
    int coded = coder.code(probability, bit);
    int step = step(probability, coded);
    weights[first] += step;
    weights[second] += step;
    weights[third] += step;
    weights[fourth] += step;
    return coded;
  }

  int code(int context, int bit) {
    int probability = probability(weights[context]);
    int coded = coder.code(probability, bit);
    weights[context] += 2 * step(probability, coded);
    return coded;
  }

  private static int probability(int logOdds) {
    int step = logOdds >> (WEIGHT_BITS - STEP_BITS);
    return PROBABILITIES[Math.max(-LIMIT, Math.min(LIMIT, step)) + LIMIT];
  }

  private static int step(int probability, int bit) {
    return ((bit << WEIGHT_BITS) - probability + (1 << (RATE_BITS - 1))) >> RATE_BITS;
  }
}
