package dev.gradus.internal.formats.pixels;

import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Raster;

/** CIE L*a*b* under D50, the white of ICC and of Photoshop, to sRGB in place. */
public final class Lab {
  private static final double[] WHITE = {0.96422, 1, 0.82521};

  /** XYZ under D50 to linear sRGB, with Bradford's adaptation. */
  private static final double[][] TO_RGB = {
    {3.1338561, -1.6168667, -0.4906146},
    {-0.9787684, 1.9161415, 0.0334540},
    {0.0719453, -0.2289914, 1.4052427}
  };

  private static final double KNEE = 6.0 / 29;

  private Lab() {}

  /**
   * Converts samples of 8 or 16 bits.
   *
   * @param signed whether a* and b* are in two's complement (CIELab), not offset (ICCLab)
   */
  public static Colours toRgb(int bits, boolean signed) {
    return new Colours(
        PixelFormat.unsigned(bits, 3),
        "converted from Lab to sRGB",
        raster -> convert(raster, bits, signed));
  }

  private static Raster convert(Raster raster, int bits, boolean signed) {
    int[][] samples = Colours.channels(raster);
    int maximum = (1 << bits) - 1;
    int centre = 1 << (bits - 1);
    int flip = signed ? centre : 0;
    double unit = centre / 128.0;
    double white = signed ? maximum : 255 * unit;
    for (int at = 0; at < samples[0].length; at++) {
      double lightness = (samples[0][at] * 100 / white + 16) / 116;
      double x = WHITE[0] * expand(lightness + ((samples[1][at] ^ flip) - centre) / unit / 500);
      double y = WHITE[1] * expand(lightness);
      double z = WHITE[2] * expand(lightness - ((samples[2][at] ^ flip) - centre) / unit / 200);
      for (int channel = 0; channel < 3; channel++) {
        double[] row = TO_RGB[channel];
        samples[channel][at] =
            (int) Math.round(maximum * gamma(row[0] * x + row[1] * y + row[2] * z));
      }
    }
    return raster;
  }

  private static double expand(double value) {
    return value > KNEE ? value * value * value : 3 * KNEE * KNEE * (value - 4.0 / 29);
  }

  private static double gamma(double linear) {
    double light = Math.max(0, Math.min(1, linear));
    return light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
  }
}
