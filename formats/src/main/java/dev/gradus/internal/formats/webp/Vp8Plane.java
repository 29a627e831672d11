package dev.gradus.internal.formats.webp;

import java.util.Arrays;

/** The samples of one plane, within the border that prediction sees (section 12.2). */
final class Vp8Plane {
  private static final int RIGHT_BORDER = 4;

  private final int macroblockSize;
  private final int width;
  private final int stride;
  private final byte[] samples;

  Vp8Plane(int columns, int rows, int macroblockSize) {
    this.macroblockSize = macroblockSize;
    this.width = columns * macroblockSize;
    this.stride = 1 + width + RIGHT_BORDER;
    this.samples = new byte[stride * (1 + rows * macroblockSize)];
    Arrays.fill(samples, (byte) 129);
    Arrays.fill(samples, 0, stride, (byte) 127);
  }

  int macroblockSize() {
    return macroblockSize;
  }

  int get(int x, int y) {
    return samples[(y + 1) * stride + x + 1] & 0xff;
  }

  /** Sets a sample to the nearest value that it can have. */
  void set(int x, int y, int value) {
    samples[(y + 1) * stride + x + 1] = (byte) clamp(value);
  }

  /** Repeats a row's last sample across the border. */
  void extendRight(int y) {
    for (int x = width; x < width + RIGHT_BORDER; x++) {
      set(x, y, get(width - 1, y));
    }
  }

  static int clamp(int value) {
    return Math.max(0, Math.min(255, value));
  }
}
