package dev.gradus.internal.bench.papers;

import dev.gradus.internal.measure.Similarity;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.Raster;

/** The middle of a picture in grey from 0 to 255: a square whose side is a power of two. */
final class TestImage {
  static final double PEAK = 255;
  static final int MIN_SIDE = 32;
  private static final int MAX_SIDE = 512;
  private static final double[] LUMA = {0.299, 0.587, 0.114};

  private final String name;
  private final double[][] rows;

  TestImage(String name, PageSource page) {
    Raster samples = page.readAll();
    int side =
        Integer.highestOneBit(Math.min(MAX_SIDE, Math.min(samples.width(), samples.height())));
    double[] weights = samples.channels() >= 3 ? LUMA : new double[] {1};
    double scale = PEAK / page.info().format().maximum();
    this.name = name;
    this.rows = new double[side][side];
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        double grey = 0;
        for (int channel = 0; channel < weights.length; channel++) {
          int sample =
              samples.get(
                  channel, x + (samples.width() - side) / 2, y + (samples.height() - side) / 2);
          grey += weights[channel] * sample;
        }
        rows[y][x] = Math.rint(grey * scale);
      }
    }
  }

  String name() {
    return name;
  }

  double[][] rows() {
    return rows;
  }

  double psnr(double[][] other) {
    return Similarity.psnr(rows, other, PEAK);
  }

  double ssim(double[][] other) {
    return Similarity.ssim(rows, other, PEAK);
  }
}
