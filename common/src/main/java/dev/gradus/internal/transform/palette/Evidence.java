package dev.gradus.internal.transform.palette;

import dev.gradus.internal.entropy.BitCoder;
import dev.gradus.internal.entropy.LogOdds;

/**
 * Codes a bit by adding up the log-odds that several hashed contexts have learnt. Each moves toward
 * the outcome by a step that shrinks as its uncertainty is used up.
 */
final class Evidence {
  private static final int MAX_CONTEXTS = 8;
  private static final int EXPERIENCE_BITS = 10;
  private static final int MAX_EXPERIENCE = (1 << EXPERIENCE_BITS) - 1;

  /** By experience, which counts in sixteenths of the variance of the bits seen. */
  private static final int[] STEPS = new int[MAX_EXPERIENCE + 1];

  static {
    for (int experience = 0; experience <= MAX_EXPERIENCE; experience++) {
      STEPS[experience] = (1 << 14) / (24 + experience);
    }
  }

  /** Log-odds in units of 2<sup>-16</sup>, then experience. */
  private final int[] slots;

  private final int shift;
  private final int[] chosen = new int[MAX_CONTEXTS];
  private int count;
  private int sum;

  Evidence(int slotBits) {
    slots = new int[1 << slotBits];
    shift = 32 - slotBits;
  }

  /** Adds a context for the next bit: one of a kind, told apart by two numbers. */
  void add(int kind, int first, int second) {
    int slot = LogOdds.hash(LogOdds.hash(kind << 26, first), second) >>> shift;
    chosen[count++] = slot;
    sum += slots[slot] >> EXPERIENCE_BITS;
  }

  /** Codes a bit in the contexts added since the last one, and returns it. */
  boolean code(BitCoder coder, boolean bit) {
    int chance = LogOdds.chance(sum);
    int coded = coder.code(chance, bit ? 1 : 0);
    int error = (coded << 16) - chance;
    int variance = ((chance >> 4) * ((BitCoder.ONE - chance) >> 4) + (1 << 19)) >> 20;
    for (int index = 0; index < count; index++) {
      int slot = slots[chosen[index]];
      int experience = Math.min(MAX_EXPERIENCE, (slot & ((1 << EXPERIENCE_BITS) - 1)) + variance);
      int logOdds = (slot >> EXPERIENCE_BITS) + ((error * STEPS[experience]) >> 10);
      slots[chosen[index]] = (logOdds << EXPERIENCE_BITS) | experience;
    }
    count = 0;
    sum = 0;
    return coded != 0;
  }
}
