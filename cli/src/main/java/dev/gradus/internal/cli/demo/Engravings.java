package dev.gradus.internal.cli.demo;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.util.Arrays;

/** Bilevel renderings of the other samples, as a printer would make them. 1 is paper. */
final class Engravings {
  private static final int SCREEN_PERIOD = 8;
  private static final int CONTOUR_METRES = 200;

  private Engravings() {}

  /** A colour picture through a screen of clustered dots at 45 degrees. */
  static Raster halftone(Raster picture, int width) {
    Raster print = new Raster(Region.of(width, width * picture.height() / picture.width()), 1);
    // Unequal phases give each pixel of a dot its own threshold.
    double[] across = wave(0.13);
    double[] down = wave(0.34);
    for (int y = 0; y < print.height(); y++) {
      for (int x = 0; x < width; x++) {
        int column = x * picture.width() / width;
        int row = y * picture.width() / width;
        double luma =
            0.3 * picture.get(0, column, row)
                + 0.59 * picture.get(1, column, row)
                + 0.11 * picture.get(2, column, row);
        double threshold = 0.5 + 0.5 * across[x % SCREEN_PERIOD] * down[y % SCREEN_PERIOD];
        print.channel(0)[print.index(x, y)] = 0.2 + luma / 340 > threshold ? 1 : 0;
      }
    }
    return print;
  }

  private static double[] wave(double phase) {
    double[] wave = new double[SCREEN_PERIOD];
    Arrays.setAll(wave, place -> Math.cos(2 * Math.PI * (place + phase) / SCREEN_PERIOD));
    return wave;
  }

  /** A contour map of the top left of a terrain, with its voids hatched. */
  static Raster contours(Raster terrain, int width, int height, double scale) {
    Raster map = new Raster(Region.of(width, height), 1);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int band = band(terrain, x / scale, y / scale);
        boolean inked =
            band != band(terrain, (x + 2) / scale, y / scale)
                || band != band(terrain, x / scale, (y + 2) / scale)
                || (band < 0 && (x + y) % 10 < 3);
        map.channel(0)[map.index(x, y)] = inked ? 0 : 1;
      }
    }
    return map;
  }

  /** The number of contours below a point, or -1 beside a void. */
  private static int band(Raster terrain, double x, double y) {
    int column = Math.min((int) x, terrain.width() - 2);
    int row = Math.min((int) y, terrain.height() - 2);
    int upperLeft = terrain.get(0, column, row);
    int upperRight = terrain.get(0, column + 1, row);
    int lowerLeft = terrain.get(0, column, row + 1);
    int lowerRight = terrain.get(0, column + 1, row + 1);
    if (Math.min(Math.min(upperLeft, upperRight), Math.min(lowerLeft, lowerRight)) < 0) {
      return -1;
    }
    double upper = Noise.mix(upperLeft, upperRight, x - column);
    double lower = Noise.mix(lowerLeft, lowerRight, x - column);
    return (int) (Noise.mix(upper, lower, y - row) / CONTOUR_METRES);
  }
}
