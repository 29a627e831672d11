package dev.gradus.internal.formats.fax;

import java.util.Arrays;

/** A row as the columns at which its colour changes, starting from white (T.4, 4.2.1.3.1). */
final class Changes {
  private final int width;
  private int[] columns = new int[64];
  private int count;
  private int searched;

  Changes(int width) {
    this.width = width;
  }

  void clear() {
    count = 0;
    searched = 0;
  }

  /** Adds a change. Two at one column enclose nothing, and cancel. */
  void add(int column) {
    if (count > 0 && columns[count - 1] == column) {
      count--;
      return;
    }
    if (count == columns.length) {
      columns = Arrays.copyOf(columns, 2 * count);
    }
    columns[count++] = column;
  }

  int count() {
    return count;
  }

  /** The column of a change; after the last, the width. */
  int column(int index) {
    return index < count ? columns[index] : width;
  }

  /**
   * The index of b1, the first change right of {@code a0} that goes the same way as the next change
   * of a row that has had {@code changes}. Successive calls must not move left.
   */
  int indexAfter(int a0, int changes) {
    while (searched < count && columns[searched] <= a0) {
      searched++;
    }
    return searched + ((searched ^ changes) & 1);
  }
}
