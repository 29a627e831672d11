package dev.gradus.internal.bench.papers;

import dev.gradus.internal.measure.Axis;
import dev.gradus.internal.measure.Chart;
import dev.gradus.internal.measure.Table;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Section 4 of the median paper: drop every H and V coefficient of the first level. */
final class MedianExperiment {
  private MedianExperiment() {}

  static void run(List<TestImage> images, Findings findings) throws IOException {
    Table table = new Table("Image", "Median", "Haar", "Gain");
    Chart chart =
        new Chart("Without H and V", Axis.linear("Image, in the table's order"), Axis.linear("dB"));
    for (int index = 0; index < images.size(); index++) {
      TestImage image = images.get(index);
      double median = image.psnr(median(image.rows()));
      double haar = image.psnr(haar(image.rows()));
      table.add(image.name(), 2, median, haar, median - haar);
      chart.add("Median", index + 1, median);
      chart.add("Haar", index + 1, haar);
    }
    findings.table("PSNR in dB without the first level's H and V", table);
    findings.chart("median", chart);
  }

  /** Equation 4 with H and V at zero: those pixels are their weighted medians. */
  static double[][] median(double[][] picture) {
    int side = picture.length;
    double[][] result = Arrays.stream(picture).map(double[]::clone).toArray(double[][]::new);
    for (int y = 0; y < side; y += 2) {
      for (int x = 0; x < side; x += 2) {
        double a = picture[y][x];
        double d = picture[y + 1][x + 1];
        double right = picture[y][Math.min(x + 2, side - 2)];
        double below = picture[Math.min(y + 2, side - 2)][x];
        result[y][x + 1] = weightedMedian(a, right, d, picture[Math.max(y - 1, 1)][x + 1]);
        result[y + 1][x] = weightedMedian(a, below, d, picture[y + 1][Math.max(x - 1, 1)]);
      }
    }
    return result;
  }

  static double[][] haar(double[][] picture) {
    int half = picture.length / 2;
    double[][] coefficients = Wavelet.HAAR.forward(picture, 1);
    for (int y = 0; y < half; y++) {
      Arrays.fill(coefficients[y], half, 2 * half, 0);
      Arrays.fill(coefficients[half + y], 0, half, 0);
    }
    return Wavelet.HAAR.inverse(coefficients, 1);
  }

  private static double weightedMedian(double a, double otherA, double d, double otherD) {
    double[] values = {a, a, otherA, otherA, d, otherD};
    Arrays.sort(values);
    return Math.floor((values[2] + values[3]) / 2);
  }
}
