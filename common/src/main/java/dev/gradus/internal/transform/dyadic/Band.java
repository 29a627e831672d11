package dev.gradus.internal.transform.dyadic;

import dev.gradus.raster.Region;

/**
 * What is known of one band of one component within a block. The bands of one level share a layout,
 * with a border of zeros, so that one index finds a coefficient's neighbours in all of them.
 */
final class Band {
  static final int BORDER = 2;

  /** Coefficients are passed over in cells of 4x4 until one of them is significant. */
  static final int CELL_BITS = 2;

  final Orientation orientation;
  final int component;
  final int lastTurn;

  /** The coefficients' columns and rows within the whole band of the level. */
  final Region region;

  final int stride;
  final int cellStride;

  /** Twice the middle of each magnitude's known interval, or 0 while it is not significant. */
  final int[] known;

  /** -1 or 1 once significant. */
  final byte[] signs;

  /** For each cell, 1 more than the plane of its highest bit, or 0 while it is dormant. */
  final byte[] cells;

  /** Whether any coefficient is significant. */
  boolean awake;

  /** A band that fits in {@code layout}, which is the size of the low band beside it. */
  Band(Orientation orientation, int component, int lastTurn, Region region, Region layout) {
    this.orientation = orientation;
    this.component = component;
    this.lastTurn = lastTurn;
    this.region = region;
    this.stride = layout.width() + 2 * BORDER;
    this.cellStride = cellsAcross(layout.width()) + 2;
    this.known = new int[stride * (layout.height() + 2 * BORDER)];
    this.signs = new byte[known.length];
    this.cells = new byte[cellStride * (cellsAcross(layout.height()) + 2)];
  }

  static int cellsAcross(int coefficients) {
    return (coefficients + (1 << CELL_BITS) - 1) >> CELL_BITS;
  }

  /** The place of a coefficient, counted from the band's corner in this block. */
  int index(int x, int y) {
    return (y + BORDER) * stride + x + BORDER;
  }

  /** The place of the cell that holds a coefficient. */
  int cell(int x, int y) {
    return ((y >> CELL_BITS) + 1) * cellStride + (x >> CELL_BITS) + 1;
  }

  /** Works out the cells of a loaded band, and returns its highest plane, or -1. */
  int findCells() {
    int all = 0;
    for (int y = 0; y < region.height(); y++) {
      for (int x = 0; x < region.width(); x += 1 << CELL_BITS) {
        int bits = 0;
        for (int column = x; column < Math.min(x + (1 << CELL_BITS), region.width()); column++) {
          bits |= known[index(column, y)] >> 1;
        }
        int cell = cell(x, y);
        cells[cell] = (byte) Math.max(cells[cell], 32 - Integer.numberOfLeadingZeros(bits));
        all |= bits;
      }
    }
    return 31 - Integer.numberOfLeadingZeros(all);
  }

  /** Takes coefficients from rows whose first is at {@code left, top} in the whole band. */
  void load(int[][] rows, int left, int top) {
    int any = 0;
    for (int y = 0; y < region.height(); y++) {
      int[] row = rows[region.y() - top + y];
      int from = region.x() - left;
      int to = index(0, y);
      for (int x = 0; x < region.width(); x++) {
        int value = row[from + x];
        known[to + x] = 2 * Math.abs(value) + 1;
        signs[to + x] = (byte) ((value >> 31) | 1);
        any |= value;
      }
    }
    awake = any != 0;
  }

  /**
   * Writes estimates of the coefficients within {@code part} to rows that hold {@code whole}.
   *
   * @param plane lower planes are ignored
   * @param early whether to use what the first pass of the next plane has found
   */
  void estimate(
      Region part, int plane, boolean early, int fractionBits, int[][] rows, Region whole) {
    // Magnitudes crowd towards zero, most of all in the lowest interval.
    int first = offset(plane, Tune.i("r1", 100), fractionBits);
    int[] offsets = {0, 0, first, first, offset(plane, Tune.i("r2", 118), fractionBits)};
    if (early && plane > 0) {
      offsets[1] =
          (1 << (plane - 1 + fractionBits)) + offset(plane - 1, Tune.i("r0", 112), fractionBits);
    }
    int scale = plane + fractionBits;
    for (int y = part.y(); y < part.bottom(); y++) {
      int[] row = rows[y - whole.y()];
      int from = index(part.x() - region.x(), y - region.y());
      int to = part.x() - whole.x();
      for (int x = 0; x < part.width(); x++) {
        int halves = known[from + x] >> plane;
        row[to + x] = (((halves >> 1) << scale) + offsets[Math.min(halves, 4)]) * signs[from + x];
      }
    }
  }

  /** A share, in 256ths, of the way through the integers of an interval of a plane. */
  private static int offset(int plane, int share, int fractionBits) {
    return (int) (((1 << plane) - 1.0) * (1 << fractionBits) * share / 256 + 0.5);
  }
}
