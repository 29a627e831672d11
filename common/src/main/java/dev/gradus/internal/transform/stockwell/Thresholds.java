package dev.gradus.internal.transform.stockwell;

/**
 * Which layer holds what. Rank 0 is the residual. Above it, each threshold has two layers: the even
 * rank for coefficients that are likely to reach it, then the odd rank for all else. The lowest
 * threshold is number 0, and each is twice the one below.
 */
final class Thresholds {
  /** The last rank with coefficients. */
  static final int LAST_RANK = 1;

  /** The most bits in a quantised magnitude. */
  static final int MAGNITUDE_BITS = 30;

  /** Threshold 0 for brightness, in the units of an orthonormal transform of level 0. */
  private static final double LOWEST = 2;

  /** No level is coded finer than {@code LOWEST} over 2 to this power, in its own samples. */
  private static final int FINEST_SHIFT = 3;

  private Thresholds() {}

  static boolean isForLikely(int rank) {
    return rank % 2 == 0;
  }

  /** The bit of a level's quantised magnitudes that a rank codes; negative past the last. */
  static int bit(int level, int rank) {
    return ((rank - LAST_RANK) >> 1) - lowestThreshold(level);
  }

  /** The rank that completes a bit of a level's quantised magnitudes. */
  static int rank(int level, int bit) {
    return LAST_RANK + 2 * (bit + lowestThreshold(level));
  }

  /** What a quantised magnitude of 1 stands for, in samples of its level. */
  static double step(int level, boolean chroma) {
    return (chroma ? 2 * LOWEST : LOWEST) / (1 << Math.min(level, FINEST_SHIFT));
  }

  /**
   * Level 0 ends exact. A coarser level ends with the threshold of 2 in its own samples, or with
   * the lowest where that would be a large share of their span.
   */
  static int finalRank(int level, int span) {
    return level == 0 ? 0 : rank(level, span < 128 ? 0 : Math.min(level, FINEST_SHIFT));
  }

  private static int lowestThreshold(int level) {
    return Math.max(0, level - FINEST_SHIFT);
  }
}
