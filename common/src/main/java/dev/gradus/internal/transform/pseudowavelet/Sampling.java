package dev.gradus.internal.transform.pseudowavelet;

import dev.gradus.basis.BasisMask;

/**
 * Which pixels of a line the levels hold. A basis of length n = 2<sup>m</sup> spans m levels; then
 * the first coefficient of each cell, which is a pixel, is transformed again.
 */
final class Sampling {
  /** The cells of n, n / 2, ... 1 samples. */
  private final Cell[] cells;

  private final int span;

  Sampling(BasisMask basis) {
    int length = basis.table().length();
    span = Integer.numberOfTrailingZeros(length);
    cells = new Cell[span + 1];
    for (int index = 0; index <= span; index++) {
      cells[index] = new Cell(basis, length >> index);
    }
  }

  /** The number of levels that one transform spans. */
  int span() {
    return span;
  }

  /** The samples that a level has of each cell. */
  Cell cell(int level) {
    return cells[level % span];
  }

  /** The samples of {@link #cell} that the next coarser level has too. */
  Cell coarserCell(int level) {
    return cells[level % span + 1];
  }

  /** A number of a level's samples, rounded up to whole cells. */
  int padded(int level, int count) {
    int size = cell(level).size();
    return (count + size - 1) & -size;
  }

  /** The pixel of the page that a level's sample is. */
  int pixel(int level, int sample) {
    int pixel = cell(level).pixel(sample);
    for (int round = 0; round < level / span; round++) {
      pixel = cells[span].pixel(pixel);
    }
    return pixel;
  }

  /** The sample that a pixel repeats when finer coefficients are zero, or {@link Cell#NONE}. */
  int shownBy(int level, int pixel) {
    int sample = pixel;
    for (int round = 0; round < level / span && sample != Cell.NONE; round++) {
      sample = cells[span].shownBy(sample);
    }
    return sample == Cell.NONE ? Cell.NONE : cell(level).shownBy(sample);
  }
}
