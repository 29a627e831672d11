package dev.gradus.internal.bench.papers;

import dev.gradus.internal.measure.Axis;
import dev.gradus.internal.measure.Chart;
import dev.gradus.internal.measure.Table;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two tests of section 6 of the Stockwell paper. Figures are means over the images. */
final class StockwellExperiments {
  private static final int[] PERCENT_DROPPED = {50, 60, 70, 80, 85, 90, 93, 95, 97, 98, 99};
  private static final int PASSES = 12;

  private StockwellExperiments() {}

  static void dropSmallest(List<TestImage> images, Findings findings) throws IOException {
    List<String> heading =
        Stream.concat(Stream.of("Dropped"), Arrays.stream(PERCENT_DROPPED).mapToObj(n -> n + "%"))
            .toList();
    Axis dropped = Axis.linear("Coefficients dropped, %");
    Table psnrTable = new Table(heading);
    Table ssimTable = new Table(heading);
    Chart psnrChart = new Chart("PSNR as coefficients are dropped", dropped, Axis.linear("dB"));
    Chart ssimChart =
        new Chart("Mean SSIM as coefficients are dropped", dropped, Axis.linear("SSIM"));
    for (Method method : Method.ALL) {
      double[] psnr = new double[PERCENT_DROPPED.length];
      double[] ssim = new double[PERCENT_DROPPED.length];
      for (TestImage image : images) {
        Thresholding coefficients = new Thresholding(method, image.rows());
        IntStream.range(0, psnr.length)
            .parallel()
            .forEach(
                point -> {
                  double[][] picture = coefficients.dropping(PERCENT_DROPPED[point] / 100.0);
                  psnr[point] += image.psnr(picture) / images.size();
                  ssim[point] += image.ssim(picture) / images.size();
                });
      }
      psnrTable.add(method.name(), 2, psnr);
      ssimTable.add(method.name(), 3, ssim);
      for (int point = 0; point < psnr.length; point++) {
        psnrChart.add(method.name(), PERCENT_DROPPED[point], psnr[point]);
        ssimChart.add(method.name(), PERCENT_DROPPED[point], ssim[point]);
      }
    }
    findings.table("PSNR in dB without the smallest coefficients", psnrTable);
    findings.chart("dropped-psnr", psnrChart);
    findings.table("Mean SSIM without the smallest coefficients", ssimTable);
    findings.chart("dropped-ssim", ssimChart);
  }

  static void halveThresholds(List<TestImage> images, Findings findings) throws IOException {
    Table table =
        new Table(
            Stream.concat(Stream.of("Pass"), IntStream.rangeClosed(1, PASSES).mapToObj(n -> "" + n))
                .toList());
    Chart byPass = new Chart("PSNR after each pass", Axis.linear("Pass"), Axis.linear("dB"));
    Chart byCount =
        new Chart(
            "The same passes, by coefficients sent",
            Axis.logarithmic("Coefficients sent, %", 10),
            Axis.linear("dB"));
    for (Method method : List.of(Method.DCST, Method.FULL_BIORTHOGONAL)) {
      double[] psnr = new double[PASSES];
      double[] percent = new double[PASSES];
      for (TestImage image : images) {
        Thresholding coefficients = new Thresholding(method, image.rows());
        for (int pass = 0; pass < PASSES; pass++) {
          double threshold = coefficients.largest() / (2 << pass);
          psnr[pass] += image.psnr(coefficients.keeping(threshold)) / images.size();
          percent[pass] += 100 * coefficients.shareReaching(threshold) / images.size();
        }
      }
      table.add(method.name() + ", dB", 2, psnr);
      table.add(method.name() + ", % sent", 3, percent);
      for (int pass = 0; pass < PASSES; pass++) {
        byPass.add(method.name(), pass + 1, psnr[pass]);
        byCount.add(method.name(), percent[pass], psnr[pass]);
      }
    }
    findings.table("Thresholds that halve, from half the largest coefficient", table);
    findings.chart("halving-passes", byPass);
    findings.chart("halving-counts", byCount);
  }
}
