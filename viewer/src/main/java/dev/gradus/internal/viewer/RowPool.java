package dev.gradus.internal.viewer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stands in for the dyadic codec's {@code Rows}, and gives each synthesis those of the last. */
public final class RowPool {
  /** Above this many samples, the pool holds too many widths that are no longer asked for. */
  private static final int MAX_SAMPLES = 2 << 20;

  private static final Map<Integer, RowPool> BY_WIDTH = new HashMap<>();
  private static int samples;

  private final List<int[]> rows = new ArrayList<>();
  private int used;

  private RowPool() {}

  public static int[][] create(int height, int width) {
    RowPool pool = BY_WIDTH.computeIfAbsent(width, key -> new RowPool());
    int[][] taken = new int[height][];
    for (int y = 0; y < height; y++) {
      if (pool.used == pool.rows.size()) {
        pool.rows.add(new int[width]);
        samples += width;
      }
      taken[y] = pool.rows.get(pool.used++);
      Arrays.fill(taken[y], 0);
    }
    return taken;
  }

  public static void release() {
    if (samples > MAX_SAMPLES) {
      BY_WIDTH.clear();
      samples = 0;
    }
    for (RowPool pool : BY_WIDTH.values()) {
      pool.used = 0;
    }
  }
}
