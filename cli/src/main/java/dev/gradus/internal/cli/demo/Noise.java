package dev.gradus.internal.cli.demo;

/** Smooth pseudo-random fields over the plane, each fixed by its seed. */
record Noise(int seed) {
  /** Gradient noise with features about one unit wide, between -1 and 1. */
  double at(double x, double y) {
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    double across = x - column;
    double down = y - row;
    double weight = fade(across);
    double upper =
        mix(slope(column, row, across, down), slope(column + 1, row, across - 1, down), weight);
    double lower =
        mix(
            slope(column, row + 1, across, down - 1),
            slope(column + 1, row + 1, across - 1, down - 1),
            weight);
    return mix(upper, lower, fade(down));
  }

  /** A sum of octaves, each half as wide and half as strong as the one before. */
  double fractal(double x, double y, int octaves) {
    return octaves == 0
        ? 0
        : at(x, y) + 0.5 * fractal(1.6 * x - 1.2 * y + 7, 1.2 * x + 1.6 * y, octaves - 1);
  }

  /** Sharp crests with smooth valleys between them, between 0 and about 2. */
  double ridges(double x, double y, int octaves) {
    if (octaves == 0) {
      return 0;
    }
    double crest = Math.max(0, 1 - 1.7 * Math.abs(at(x, y)));
    double finer = ridges(1.6 * x - 1.2 * y + 7, 1.2 * x + 1.6 * y, octaves - 1);
    return crest * crest + (0.2 + 0.35 * crest) * finer;
  }

  static double mix(double from, double to, double share) {
    return from + (to - from) * share;
  }

  /** 0 up to {@code from}, 1 from {@code to} on, and smooth between. */
  static double step(double from, double to, double value) {
    return fade(Math.max(0, Math.min(1, (value - from) / (to - from))));
  }

  private static double fade(double share) {
    return share * share * share * (share * (share * 6 - 15) + 10);
  }

  private double slope(int column, int row, double x, double y) {
    int hash = column * 0x2c1b3c6d + row * 0x297a2d39 + seed * 0x45d9f3b;
    hash = (hash ^ (hash >>> 15)) * 0x5bd1e995;
    hash = (hash ^ (hash >>> 13)) * 0x2c1b3c6d;
    return ((byte) (hash >> 24) * x + (byte) (hash >> 16) * y) / 128;
  }
}
