package dev.gradus.internal.measure;

import dev.gradus.raster.Raster;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** How close one grey picture is to another of the same size. Pictures are arrays of rows. */
public final class Similarity {
  private static final int WINDOW = 11;
  private static final double SIGMA = 1.5;

  private Similarity() {}

  /** The peak signal-to-noise ratio in dB, which is infinite without any error. */
  public static double psnr(double meanSquaredError, double peak) {
    return 10 * Math.log10(peak * peak / meanSquaredError);
  }

  public static double psnr(double[][] first, double[][] second, double peak) {
    double sum = 0;
    for (int y = 0; y < first.length; y++) {
      for (int x = 0; x < first[y].length; x++) {
        double error = first[y][x] - second[y][x];
        sum += error * error;
      }
    }
    return psnr(sum / first.length / first[0].length, peak);
  }

  /** Over all channels of two integer pictures. */
  public static double psnr(Raster first, Raster second, double peak) {
    double sum = 0;
    for (int channel = 0; channel < first.channels(); channel++) {
      int[] a = first.channel(channel);
      int[] b = second.channel(channel);
      for (int at = 0; at < a.length; at++) {
        double error = a[at] - b[at];
        sum += error * error;
      }
    }
    return psnr(sum / first.region().area() / first.channels(), peak);
  }

  /**
   * The mean structural similarity of Wang, Bovik, Sheikh and Simoncelli, over every 11×11 Gaussian
   * window that fits. The window shrinks to fit a smaller picture.
   */
  public static double ssim(double[][] first, double[][] second, double peak) {
    double[][] meanA = blur(first);
    double[][] meanB = blur(second);
    double[][] products = blur(combine(first, second, (a, b) -> a * b));
    double[][] squares = blur(combine(first, second, (a, b) -> a * a + b * b));
    double dark = Math.pow(0.01 * peak, 2);
    double flat = Math.pow(0.03 * peak, 2);
    double sum = 0;
    for (int y = 0; y < meanA.length; y++) {
      for (int x = 0; x < meanA[y].length; x++) {
        double product = meanA[y][x] * meanB[y][x];
        double square = meanA[y][x] * meanA[y][x] + meanB[y][x] * meanB[y][x];
        double brightness = (2 * product + dark) / (square + dark);
        double structure =
            (2 * (products[y][x] - product) + flat) / (squares[y][x] - square + flat);
        sum += brightness * structure;
      }
    }
    return sum / meanA.length / meanA[0].length;
  }

  private static double[][] combine(double[][] a, double[][] b, DoubleBinaryOperator operator) {
    double[][] result = new double[a.length][a[0].length];
    for (int y = 0; y < a.length; y++) {
      for (int x = 0; x < a[y].length; x++) {
        result[y][x] = operator.applyAsDouble(a[y][x], b[y][x]);
      }
    }
    return result;
  }

  private static double[][] blur(double[][] picture) {
    double[] down = gaussian(Math.min(WINDOW, picture.length));
    double[] across = gaussian(Math.min(WINDOW, picture[0].length));
    double[][] blurred =
        new double[picture.length - down.length + 1][picture[0].length - across.length + 1];
    double[] row = new double[picture[0].length];
    for (int y = 0; y < blurred.length; y++) {
      Arrays.fill(row, 0);
      for (int tap = 0; tap < down.length; tap++) {
        add(picture[y + tap], 0, down[tap], row);
      }
      for (int tap = 0; tap < across.length; tap++) {
        add(row, tap, across[tap], blurred[y]);
      }
    }
    return blurred;
  }

  private static void add(double[] source, int offset, double weight, double[] sum) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += weight * source[offset + x];
    }
  }

  private static double[] gaussian(int taps) {
    double[] weights = new double[taps];
    Arrays.setAll(weights, tap -> Math.exp(-Math.pow((tap - (taps - 1) / 2.0) / SIGMA, 2) / 2));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
