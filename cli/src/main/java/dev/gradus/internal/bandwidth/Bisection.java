package dev.gradus.internal.bandwidth;

import java.util.function.LongPredicate;

/** Finds how many bytes are enough. */
public final class Bisection {
  private Bisection() {}

  /**
   * A count that is enough, and at most a share above one that is not.
   *
   * @param tooFew a count that is known not to be enough
   * @param enough a count that is known to be enough
   */
  public static long least(long tooFew, long enough, double share, LongPredicate isEnough) {
    long low = tooFew;
    long high = enough;
    while (high - low > Math.max(1, share * (double) high)) {
      long middle = (low + high) / 2;
      if (isEnough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
