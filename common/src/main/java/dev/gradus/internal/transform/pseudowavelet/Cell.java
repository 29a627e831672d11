package dev.gradus.internal.transform.pseudowavelet;

import dev.gradus.basis.BasisMask;
import dev.gradus.basis.CandidateTable;
import java.util.Arrays;

/**
 * What the first coefficients of a basis tell of n pixels in a line. Each coefficient reveals one
 * pixel, so the first {@code size} reveal as many <em>samples</em>, numbered from the left. Cells
 * repeat along a line, and the methods take samples of any of them.
 *
 * <pre>
 * pixel           0 1 2 3 4 5 6 7
 * coefficient     4 2 5 0 6 3 7 1    of U, that reveals it
 * its parent      1 3 3 - 5 7 7 -    the pixel that the coefficient adds to it
 * </pre>
 */
final class Cell {
  /** In place of a sample that does not exist. */
  static final int NONE = -1;

  private final int length;
  private final int size;

  // For each pixel: the coefficient that reveals it, and the ones in that coefficient's vector.
  private final int[] coefficients;
  private final int[] runLengths;

  // For each pixel: the sample that shows it when the later coefficients are zero.
  private final int[] shownBy;

  // For each sample.
  private final int[] pixels;
  private final int[] parents;
  private final int[] order;

  Cell(BasisMask basis, int size) {
    CandidateTable table = basis.table();
    this.length = table.length();
    this.size = size;
    coefficients = new int[length];
    runLengths = new int[length];
    int[] outer = new int[length];
    int[] coarse = new int[length];
    Arrays.fill(coefficients, NONE);
    Arrays.fill(coarse, NONE);
    for (int candidate = 0, coefficient = 0; candidate < table.size(); candidate++) {
      if ((basis.bits() >>> candidate & 1) != 0) {
        int start = table.start(candidate);
        int end = start + table.ones(candidate);
        outer[coefficient] = coefficients[start];
        Arrays.fill(coefficients, start, end, coefficient);
        Arrays.fill(runLengths, start, end, end - start);
        if (coefficient < size) {
          Arrays.fill(coarse, start, end, coefficient);
        }
        coefficient++;
      }
    }
    pixels = new int[size];
    int[] samples = new int[size];
    for (int pixel = 0, sample = 0; pixel < length; pixel++) {
      if (coefficients[pixel] < size) {
        samples[coefficients[pixel]] = sample;
        pixels[sample++] = pixel;
      }
    }
    shownBy = new int[length];
    for (int pixel = 0; pixel < length; pixel++) {
      shownBy[pixel] = coarse[pixel] == NONE ? NONE : samples[coarse[pixel]];
    }
    parents = new int[size];
    for (int coefficient = 0; coefficient < size; coefficient++) {
      parents[samples[coefficient]] =
          outer[coefficient] == NONE ? NONE : samples[outer[coefficient]];
    }
    order = new int[size];
    visit(0, length, 0, samples);
  }

  /** Orders the samples of a run: right half first, unless the left holds a parent of the right. */
  private int visit(int start, int count, int visited, int[] samples) {
    if (count == 1) {
      if (coefficients[start] >= size) {
        return visited;
      }
      order[visited] = samples[coefficients[start]];
      return visited + 1;
    }
    int half = count / 2;
    int first = half;
    for (int pixel = start; pixel < start + half; pixel++) {
      first = runLengths[pixel] >= count ? 0 : first;
    }
    int next = visit(start + first, half, visited, samples);
    return visit(start + half - first, half, next, samples);
  }

  int size() {
    return size;
  }

  /** The pixel that a sample is. */
  int pixel(int sample) {
    return sample / size * length + pixels[sample % size];
  }

  /** The sample that a pixel repeats when the later coefficients are zero, or {@link #NONE}. */
  int shownBy(int pixel) {
    int sample = shownBy[pixel % length];
    return sample == NONE ? NONE : pixel / length * size + sample;
  }

  /** Whether a sample comes from the second half of the coefficients. */
  boolean isNew(int sample) {
    return 2 * coefficients[pixels[sample % size]] >= size;
  }

  /** For each of {@code count} samples, the one that its coefficient adds to it, or NONE. */
  int[] parents(int count) {
    int[] all = new int[count];
    for (int sample = 0; sample < count; sample++) {
      int parent = parents[sample & (size - 1)];
      all[sample] = parent == NONE ? NONE : (sample & -size) + parent;
    }
    return all;
  }

  /** All or the new ones of {@code count} samples, last cell first, each after its parent. */
  int[] order(int count, boolean onlyNew) {
    int[] all = new int[onlyNew ? count / 2 : count];
    for (int start = count - size, next = 0; start >= 0; start -= size) {
      for (int sample : order) {
        if (!onlyNew || isNew(sample)) {
          all[next++] = start + sample;
        }
      }
    }
    return all;
  }

  /** Those of {@code count} samples that are not new, in ascending order. */
  int[] old(int count) {
    int[] old = new int[count / 2];
    for (int sample = 0, next = 0; sample < count; sample++) {
      if (!isNew(sample)) {
        old[next++] = sample;
      }
    }
    return old;
  }

  /**
   * For each of {@code count} samples, the first old one that is not before it, or else the last.
   * Old samples are numbered from {@code first}.
   */
  int[] nextOld(int count, int first) {
    int[] next = new int[count];
    for (int sample = 0, passed = 0; sample < count; sample++) {
      next[sample] = first + Math.min(passed, count / 2 - 1);
      passed += isNew(sample) ? 0 : 1;
    }
    return next;
  }
}
