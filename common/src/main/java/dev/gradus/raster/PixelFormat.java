package dev.gradus.raster;

import dev.gradus.GradusException;

/**
 * What a pixel holds: grey, grey and alpha, RGB, or RGB and alpha. Alpha is not premultiplied, and
 * zero is black.
 *
 * @param bits 1 to 16 for unsigned samples, 16 for signed ones, 32 for floats
 * @param channels 1 to 4; signed and float pixels have one
 */
public record PixelFormat(Kind kind, int bits, int channels) {
  public static final PixelFormat BILEVEL = unsigned(1, 1);
  public static final PixelFormat GREY = unsigned(8, 1);
  public static final PixelFormat RGB = unsigned(8, 3);
  public static final PixelFormat UINT16 = unsigned(16, 1);
  public static final PixelFormat INT16 = new PixelFormat(Kind.SIGNED, 16, 1);
  public static final PixelFormat FLOAT32 = new PixelFormat(Kind.FLOAT, 32, 1);

  /** How the bits of a sample are read. */
  public enum Kind {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  public PixelFormat {
    boolean valid =
        switch (kind) {
          case UNSIGNED -> bits >= 1 && bits <= 16 && channels >= 1 && channels <= 4;
          case SIGNED -> bits == 16 && channels == 1;
          case FLOAT -> bits == 32 && channels == 1;
        };
    if (!valid) {
      throw new GradusException(
          "pixels of " + channels + " " + sampleType(kind, bits) + " samples are not supported");
    }
  }

  public static PixelFormat unsigned(int bits, int channels) {
    return new PixelFormat(Kind.UNSIGNED, bits, channels);
  }

  public boolean isFloat() {
    return kind == Kind.FLOAT;
  }

  public boolean hasAlpha() {
    return channels % 2 == 0;
  }

  /** The smallest integer sample. */
  public int minimum() {
    return kind == Kind.SIGNED ? Short.MIN_VALUE : 0;
  }

  /** The largest integer sample. */
  public int maximum() {
    return kind == Kind.SIGNED ? Short.MAX_VALUE : (1 << bits) - 1;
  }

  /** The number that a sample of a {@link Raster} stands for. */
  public double value(int sample) {
    return isFloat() ? Float.intBitsToFloat(sample) : (double) sample;
  }

  /** A name such as {@code uint8}, {@code int16} or {@code float32}. */
  public String sampleType() {
    return sampleType(kind, bits);
  }

  private static String sampleType(Kind kind, int bits) {
    return (kind == Kind.FLOAT ? "float" : kind == Kind.SIGNED ? "int" : "uint") + bits;
  }
}
