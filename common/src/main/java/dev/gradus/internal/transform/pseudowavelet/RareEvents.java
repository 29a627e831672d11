package dev.gradus.internal.transform.pseudowavelet;

import java.util.Arrays;

/** The chances of events that seldom happen, one for each context, learnt by counting. */
final class RareEvents {
  /** Counts are halved here, so that old ones fade. */
  private static final int MAX_TRIALS = 1 << 14;

  /** Sixteen for each event, so that a prior can be a fraction of one. */
  private final int[] events;

  private final int[] trials;

  /** Contexts that start at a chance of 2<sup>-rarity</sup>. */
  RareEvents(int contexts, int rarity) {
    events = new int[contexts];
    trials = new int[contexts];
    Arrays.fill(events, 4);
    Arrays.fill(trials, 1 << (rarity - 2));
  }

  /** From 1 to {@code BitCoder.ONE - 1}. */
  int chance(int context) {
    return (events[context] << 12) / (trials[context] + 1) | 1;
  }

  void learn(int context, int happened) {
    events[context] += happened << 4;
    if (++trials[context] == MAX_TRIALS) {
      events[context] >>= 1;
      trials[context] >>= 1;
    }
  }
}
