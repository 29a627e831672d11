package dev.gradus.internal.entropy;

import java.util.Arrays;

/**
 * Adaptive probabilities, one for each context. A counter learns fast at first, as an average of
 * what it has seen, and then settles to a fixed rate.
 */
public final class Counters {
  /** The highest count that a counter can stop at. */
  public static final int MAX_LIMIT = 1023;

  private static final int COUNT_BITS = 10;
  private static final int[] RATES = new int[MAX_LIMIT + 1];

  static {
    for (int count = 0; count <= MAX_LIMIT; count++) {
      RATES[count] = (1 << 12) / (2 * count + 3);
    }
  }

  /** A 20-bit probability of a one, then the count. */
  private final int[] states;

  private final int limit;

  /** Counters that know nothing, and in the end forget at a rate of about {@code 1 / limit}. */
  public Counters(int size, int limit) {
    this(new int[size], limit);
    Arrays.fill(states, state(BitCoder.ONE / 2, 0));
  }

  /** Counters that start from a copy of {@code states}, each made by {@link #state}. */
  public Counters(int[] states, int limit) {
    this.states = states.clone();
    this.limit = limit;
  }

  /** A counter that believes {@code probability} as firmly as after {@code count} bits. */
  public static int state(int probability, int count) {
    return probability << (4 + COUNT_BITS) | count;
  }

  /** Codes a bit in a context, learns from it and returns it. */
  public int code(BitCoder coder, int context, int bit) {
    int state = states[context];
    int coded = coder.code(state >>> (4 + COUNT_BITS) | 1, bit);
    int count = state & MAX_LIMIT;
    int error = (-coded & 0xfffff) - (state >>> COUNT_BITS);
    states[context] =
        state + ((error * RATES[count]) >> 11 << COUNT_BITS) + ((count - limit) >>> 31);
    return coded;
  }
}
