package dev.gradus.raster;

/**
 * How far a picture can be from the exact one, in the units of its samples, voids aside. Both
 * figures are upper bounds that follow from the encoder's measurements.
 */
public record ErrorBound(double maxError, double meanSquaredError) {
  public static final ErrorBound EXACT = new ErrorBound(0, 0);

  /** The lowest PSNR that the picture can have, in dB; infinite when it is exact. */
  public double psnr(double peak) {
    return meanSquaredError == 0
        ? Double.POSITIVE_INFINITY
        : 10 * Math.log10(peak * peak / meanSquaredError);
  }
}
