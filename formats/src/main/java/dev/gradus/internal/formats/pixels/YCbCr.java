package dev.gradus.internal.formats.pixels;

import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Raster;

/** Luma and two colour differences, to RGB in place. */
public final class YCbCr {
  private static final int HALF = 1 << 15;

  private YCbCr() {}

  /**
   * The full-range form of JFIF, in the fixed point that libjpeg uses. Channels after the third
   * pass through.
   */
  public static Colours fullRange(PixelFormat format) {
    return new Colours(format, "", raster -> convert(raster, format.maximum()));
  }

  private static Raster convert(Raster raster, int maximum) {
    int[] first = raster.channel(0);
    int[] second = raster.channel(1);
    int[] third = raster.channel(2);
    long centre = (maximum + 1L) / 2;
    for (int at = 0; at < first.length; at++) {
      int luma = first[at];
      long blue = second[at] - centre;
      long red = third[at] - centre;
      first[at] = clamp(luma + (int) ((91881 * red + HALF) >> 16), maximum);
      second[at] = clamp(luma + (int) ((-22554 * blue - 46802 * red + HALF) >> 16), maximum);
      third[at] = clamp(luma + (int) ((116130 * blue + HALF) >> 16), maximum);
    }
    return raster;
  }

  /**
   * The general form of TIFF 6.0, section 21.
   *
   * @param weights the shares of red, green and blue in luma
   * @param reference for each channel the code of zero and the code of full scale
   */
  public static Colours general(PixelFormat format, double[] weights, double[] reference) {
    int maximum = format.maximum();
    double lumaScale = maximum / (reference[1] - reference[0]);
    double blueScale = (maximum >> 1) * (2 - 2 * weights[2]) / (reference[3] - reference[2]);
    double redScale = (maximum >> 1) * (2 - 2 * weights[0]) / (reference[5] - reference[4]);
    return new Colours(
        format,
        "",
        raster -> {
          int[][] samples = Colours.channels(raster);
          for (int at = 0; at < samples[0].length; at++) {
            double luma = (samples[0][at] - reference[0]) * lumaScale;
            double blue = (samples[1][at] - reference[2]) * blueScale + luma;
            double red = (samples[2][at] - reference[4]) * redScale + luma;
            double green = (luma - weights[2] * blue - weights[0] * red) / weights[1];
            samples[0][at] = clamp((int) Math.round(red), maximum);
            samples[1][at] = clamp((int) Math.round(green), maximum);
            samples[2][at] = clamp((int) Math.round(blue), maximum);
          }
          return raster;
        });
  }

  private static int clamp(int sample, int maximum) {
    return Math.max(0, Math.min(maximum, sample));
  }
}
