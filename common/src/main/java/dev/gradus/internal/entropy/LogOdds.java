package dev.gradus.internal.entropy;

/** Turns log-odds into probabilities, by a table that every platform builds alike. */
public final class LogOdds {
  /** Log-odds are rounded to steps of 1/64, and cut to this many on either side of zero. */
  private static final int STEPS = 704;

  private static final int[] CHANCES = new int[2 * STEPS + 1];

  static {
    for (int step = 0, odds = 1 << 30; step <= STEPS; step++, odds -= odds >> 6) {
      int chance = Math.max(1, odds / ((1 << 14) + (odds >> 16)));
      CHANCES[STEPS - step] = chance;
      CHANCES[STEPS + step] = BitCoder.ONE - chance;
    }
  }

  private LogOdds() {}

  /** The probability for {@link BitCoder#code} of log-odds in units of 2<sup>-16</sup>. */
  public static int chance(int logOdds) {
    return CHANCES[STEPS + Math.max(-STEPS, Math.min(STEPS, (logOdds + 512) >> 10))];
  }

  /** Folds a value into a hash, whose high bits then depend on all that it has taken. */
  public static int hash(int hash, int value) {
    int product = (hash + value) * 0x2f0b4c47;
    return product ^ (product >>> 15);
  }
}
