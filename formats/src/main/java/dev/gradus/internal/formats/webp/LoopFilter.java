package dev.gradus.internal.formats.webp;

/** Smooths the edges between blocks (section 15). */
final class LoopFilter {
  /** Where the edge lies among the eight samples across it, which the RFC calls p3 to q3. */
  private static final int P0 = 3;

  private static final int Q0 = 4;

  private final boolean simple;
  private final int sharpness;
  private final int columns;
  private final byte[] levels;
  private final boolean[] filtersInside;
  private final int[] across = new int[8];

  LoopFilter(Vp8Header header, int columns, int rows) {
    this.simple = header.simpleFilter;
    this.sharpness = header.sharpness;
    this.columns = columns;
    this.levels = new byte[columns * rows];
    this.filtersInside = new boolean[columns * rows];
  }

  /** Notes a macroblock's level, and whether the edges within it are filtered too. */
  void set(int column, int row, int level, boolean inside) {
    levels[row * columns + column] = (byte) level;
    filtersInside[row * columns + column] = inside;
  }

  void apply(Vp8Plane plane) {
    int size = plane.macroblockSize();
    for (int macroblock = 0; macroblock < levels.length; macroblock++) {
      int left = macroblock % columns * size;
      int top = macroblock / columns * size;
      int level = levels[macroblock];
      int end = level == 0 ? 0 : filtersInside[macroblock] ? size : 1;
      for (int edge = left == 0 ? 4 : 0; edge < end; edge += 4) {
        filterEdge(plane, left + edge, top, 1, level);
      }
      for (int edge = top == 0 ? 4 : 0; edge < end; edge += 4) {
        filterEdge(plane, left, top + edge, 0, level);
      }
    }
  }

  /** Filters the edge left of a place if {@code sideways} is 1, and the one above it if 0. */
  private void filterEdge(Vp8Plane plane, int left, int top, int sideways, int level) {
    int size = plane.macroblockSize();
    int down = 1 - sideways;
    boolean outer = (sideways == 1 ? left : top) % size == 0;
    for (int along = 0; along < size; along++) {
      int x = left + along * down - Q0 * sideways;
      int y = top + along * sideways - Q0 * down;
      for (int at = 0; at < across.length; at++) {
        across[at] = plane.get(x + at * sideways, y + at * down);
      }
      if (filter(level, outer)) {
        for (int at = 1; at < across.length - 1; at++) {
          plane.set(x + at * sideways, y + at * down, across[at]);
        }
      }
    }
  }

  private boolean filter(int level, boolean outer) {
    int reduced =
        sharpness == 0 ? level : Math.min(9 - sharpness, level >> (sharpness > 4 ? 2 : 1));
    int interiorLimit = Math.max(1, reduced);
    int edgeLimit = 2 * level + interiorLimit + (outer ? 4 : 0);
    int jump = across[Q0] - across[P0];
    int wideJump = across[P0 - 1] - across[Q0 + 1];
    int nearest = Math.max(step(P0 - 1), step(Q0));
    int steepest =
        Math.max(Math.max(Math.max(step(0), step(1)), Math.max(step(5), step(6))), nearest);
    if (2 * Math.abs(jump) + Math.abs(wideJump) / 2 > edgeLimit
        || (!simple && steepest > interiorLimit)) {
      return false;
    }
    int change = clampSigned(3 * jump + clampSigned(wideJump));
    if (simple || nearest > (level >= 40 ? 2 : level >= 15 ? 1 : 0)) {
      adjustNearest(change);
    } else if (outer) {
      for (int distance = 0; distance < 3; distance++) {
        pull(distance, (9 * (3 - distance) * change + 63) >> 7);
      }
    } else {
      pull(1, (adjustNearest(clampSigned(3 * jump)) + 1) >> 1);
    }
    return true;
  }

  /** The size of the step from one of the samples to the next. */
  private int step(int from) {
    return Math.abs(across[from + 1] - across[from]);
  }

  private int adjustNearest(int change) {
    int taken = clampSigned(change + 4) >> 3;
    across[P0] += clampSigned(change + 3) >> 3;
    across[Q0] -= taken;
    return taken;
  }

  private void pull(int distance, int amount) {
    across[P0 - distance] += amount;
    across[Q0 + distance] -= amount;
  }

  private static int clampSigned(int value) {
    return Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, value));
  }
}
