package dev.gradus.internal.transform.pseudowavelet;

import dev.gradus.internal.entropy.BitCoder;

/**
 * Spares the model the pixels that their nearest neighbours all but decide. For each pattern of
 * those it averages what the model said, and once that is near certain, what happens.
 */
final class Shortcuts {
  static final int CONTEXTS = 1 << 14;

  /** In place of a chance: ask the model. */
  static final int UNSURE = 0;

  /** A chance this near to 0 or to {@link BitCoder#ONE} is near certain. */
  private static final int NEAR = BitCoder.ONE / 64;

  private static final int MIN_COUNT = 6;
  private static final int COUNT_BITS = 10;
  private static final int MAX_COUNT = (1 << COUNT_BITS) - 1;
  private static final int[] RATES = new int[MAX_COUNT + 1];

  /** A pixel moves an average as if that had this much more experience. */
  private static final int CAUTION = 16;

  static {
    for (int count = 0; count <= MAX_COUNT; count++) {
      RATES[count] = (1 << 10) / (count + 1);
    }
  }

  /** A chance of 20 bits, then the count. */
  private final int[] states = new int[CONTEXTS];

  /**
   * The pattern of rows that have the pixel's column in bit 7: four pixels above, four in its own
   * row, five below, and whether the rows beyond differ from those near the column.
   */
  static int context(int above, int own, int below, int farEdges) {
    int near = ((above & 0x1e0) << 4) | (own & 0x1e0) | ((below >>> 5) & 0x1f);
    return near | (-(farEdges & 0x1c0) >>> 31 << 13);
  }

  /** The chance of ink, or {@link #UNSURE}. */
  int chance(int context) {
    int state = states[context];
    int chance = (state >>> (COUNT_BITS + 4)) | 1;
    boolean sure = ((chance + NEAR) & 0xffff) < 2 * NEAR && (state & MAX_COUNT) >= MIN_COUNT;
    return sure ? chance : UNSURE;
  }

  /** Moves a pattern's average toward the chance that the model gave. */
  void learnChance(int context, int chance) {
    move(context, chance << 4, states[context] & MAX_COUNT);
  }

  /** Moves a pattern's average toward a pixel, which is noisier and so moves it less. */
  void learnPixel(int context, int pixel) {
    move(context, -pixel & 0xfffff, Math.min(MAX_COUNT, (states[context] & MAX_COUNT) + CAUTION));
  }

  private void move(int context, int target, int experience) {
    int state = states[context];
    int step = ((target - (state >>> COUNT_BITS)) * RATES[experience]) >> 10;
    states[context] = state + (step << COUNT_BITS) + (((state & MAX_COUNT) - MAX_COUNT) >>> 31);
  }
}
