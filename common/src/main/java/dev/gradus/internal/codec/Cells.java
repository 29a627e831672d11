package dev.gradus.internal.codec;

import dev.gradus.Keep;
import dev.gradus.Transform;

/** Order statistics of the square cells of a picture. */
public final class Cells {
  private Cells() {}

  /** How many levels a transform takes to bring one of its groups down to one sample. */
  public static int levelsEach(Transform transform) {
    return transform == Transform.WALSH || transform == Transform.DCT ? 3 : 1;
  }

  /** A statistic of the first {@code count} values, which it may reorder. */
  public static int statistic(Keep keep, int[] values, int count) {
    if (keep == Keep.MAX || keep == Keep.MIN) {
      int extreme = values[0];
      for (int index = 1; index < count; index++) {
        extreme =
            keep == Keep.MAX ? Math.max(extreme, values[index]) : Math.min(extreme, values[index]);
      }
      return extreme;
    }
    for (int sorted = 1; sorted < count; sorted++) {
      int value = values[sorted];
      int place = sorted;
      for (; place > 0 && values[place - 1] > value; place--) {
        values[place] = values[place - 1];
      }
      values[place] = value;
    }
    return values[(count - 1) / 2];
  }
}
