package dev.gradus.internal.transform.pseudowavelet;

/**
 * How each of some output pixels in a line is made from a block's samples in that line: a run of
 * samples, with weights that add up to {@link #TOTAL} or, where it is to be white, to nothing.
 */
final class Taps {
  static final int TOTAL = 256;

  /**
   * By level: how far a sample is spread, in quarters of the distance to the next. Coarse samples
   * of text are little more than noise about its tone, and are blurred the most.
   */
  private static final int[] SPREADS = {0, 4, 4, 5, 7, 8};

  /** For each pixel, its first sample. */
  final int[] firsts;

  final int[][] weights;

  /** A run of consecutive samples of a level. */
  record Run(int level, int start, int count) {}

  private Taps(int count) {
    firsts = new int[count];
    weights = new int[count][];
  }

  /** The paper's reconstruction, with zeros for the coefficients that are missing. */
  static Taps plain(Sampling sampling, Run samples, Run pixels) {
    Taps taps = new Taps(pixels.count);
    for (int index = 0; index < pixels.count; index++) {
      int sample =
          sampling.shownBy(samples.level, sampling.pixel(pixels.level, pixels.start + index));
      taps.firsts[index] = Math.max(0, Math.min(sample - samples.start, samples.count - 1));
      taps.weights[index] = new int[] {sample == Cell.NONE ? 0 : TOTAL};
    }
    return taps;
  }

  /** A tent around each pixel's centre, over the samples at their true places on the page. */
  static Taps smooth(Sampling sampling, Run samples, Run pixels) {
    // Places are in quarters of a full-size pixel.
    int[] places = new int[samples.count];
    for (int sample = 0; sample < places.length; sample++) {
      places[sample] = 4 * sampling.pixel(samples.level, samples.start + sample) + 2;
    }
    int spread = SPREADS[Math.min(samples.level, SPREADS.length - 1)] << samples.level;
    int radius = Math.max(3 << pixels.level, spread);
    Taps taps = new Taps(pixels.count);
    for (int index = 0, nearest = 0; index < pixels.count; index++) {
      int centre = (4 * (pixels.start + index) + 2) << pixels.level;
      while (nearest + 1 < places.length && places[nearest] + places[nearest + 1] < 2 * centre) {
        nearest++;
      }
      int gap = Math.abs(places[nearest] - centre) + (1 << samples.level);
      taps.setTent(index, places, nearest, centre, Math.max(radius, gap));
    }
    return taps;
  }

  private void setTent(int index, int[] places, int nearest, int centre, int radius) {
    int first = nearest;
    int end = nearest + 1;
    while (first > 0 && centre - places[first - 1] < radius) {
      first--;
    }
    while (end < places.length && places[end] - centre < radius) {
      end++;
    }
    int shift = Math.max(0, 22 - Integer.numberOfLeadingZeros(radius));
    int[] heights = new int[end - first];
    int total = 0;
    for (int tap = 0; tap < heights.length; tap++) {
      heights[tap] = ((radius - Math.abs(places[first + tap] - centre) - 1) >> shift) + 1;
      total += heights[tap];
    }
    // Rounding the running sum keeps the total exact.
    for (int tap = 0, sum = 0, given = 0; tap < heights.length; tap++) {
      sum += heights[tap];
      heights[tap] = (sum * TOTAL + total / 2) / total - given;
      given += heights[tap];
    }
    firsts[index] = first;
    weights[index] = heights;
  }
}
