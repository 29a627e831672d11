package dev.gradus.internal.cli.demo;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.util.stream.IntStream;

/** A mountain range in metres, with voids where a radar survey would have its shadows. */
final class Terrain {
  static final int SIDE = 1201;
  static final int VOID = Short.MIN_VALUE;

  private static final Noise RANGES = new Noise(3);
  private static final Noise WARP = new Noise(11);
  private static final Noise SHADOWS = new Noise(5);

  private Terrain() {}

  static Raster survey() {
    int[] samples = new int[SIDE * SIDE];
    IntStream.range(0, samples.length)
        .parallel()
        .forEach(index -> samples[index] = sample(index % SIDE, index / SIDE));
    return new Raster(Region.of(SIDE, SIDE), samples);
  }

  private static int sample(int column, int row) {
    double x = 4.0 * column / SIDE;
    double y = 4.0 * row / SIDE;
    double bend = 0.1 * WARP.fractal(1.5 * x, 1.5 * y, 3);
    double uplift = 0.2 + 0.8 * Noise.step(-0.3, 3.4, 3.6 - Math.abs(x + 1.2 * y - 3.6) + 5 * bend);
    double height = 180 + 1750 * uplift * RANGES.ridges(x + bend + 0.4, y - bend + 0.3, 8);
    boolean shadowed = height > 1500 && SHADOWS.fractal(6 * x, 6 * y, 4) > 0.47;
    return shadowed ? VOID : (int) Math.round(height);
  }
}
