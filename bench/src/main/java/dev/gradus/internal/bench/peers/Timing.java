package dev.gradus.internal.bench.peers;

import java.io.IOException;
import java.util.Arrays;

/** Something that is timed. */
interface Timing {
  double seconds() throws IOException, InterruptedException;

  /** The median of an odd number of runs. */
  static double median(int runs, Timing timing) throws IOException, InterruptedException {
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      seconds[run] = timing.seconds();
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }
}
