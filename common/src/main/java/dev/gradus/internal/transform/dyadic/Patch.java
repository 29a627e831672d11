package dev.gradus.internal.transform.dyadic;

import dev.gradus.raster.Region;

/** Part of a level's picture before the colour transform is undone: rows for each component. */
@SuppressWarnings("ArrayRecordComponent") // Working storage, never compared.
record Patch(Region region, int[][][] components) {
  /** A copy of one component's rows within {@code part}, multiplied by a power of two. */
  int[][] rows(int component, Region part, int shift) {
    int[][] rows = Rows.create(part.height(), part.width());
    for (int y = 0; y < rows.length; y++) {
      int[] row = rows[y];
      int[] source = components[component][part.y() - region.y() + y];
      System.arraycopy(source, part.x() - region.x(), row, 0, row.length);
      for (int x = 0; shift > 0 && x < row.length; x++) {
        row[x] <<= shift;
      }
    }
    return rows;
  }
}
