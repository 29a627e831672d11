package dev.gradus.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SimilarityTest {
  @Test
  void anErrorOfOneEverywhereIs48Decibels() {
    Raster first = new Raster(Region.of(2, 1), new int[] {5, 9}, new int[] {0, 255});
    Raster second = new Raster(Region.of(2, 1), new int[] {6, 8}, new int[] {1, 254});
    assertThat(Similarity.psnr(first, second, 255)).isCloseTo(48.1308, within(1e-4));
    assertThat(Similarity.psnr(first, first, 255)).isInfinite();
  }

  @Test
  void theSsimOfOneWindowIsItsDefinition() {
    Random random = new Random(1);
    double[][] first = new double[11][11];
    double[][] second = new double[11][11];
    double[] sums = new double[6];
    for (int y = 0; y < 11; y++) {
      for (int x = 0; x < 11; x++) {
        double a = random.nextInt(200);
        double b = a / 2 + random.nextInt(60);
        double weight = Math.exp(-((x - 5) * (x - 5) + (y - 5) * (y - 5)) / 4.5);
        double[] terms = {1, a, b, a * a, b * b, a * b};
        Arrays.setAll(sums, term -> sums[term] + weight * terms[term]);
        first[y][x] = a;
        second[y][x] = b;
      }
    }
    double[] mean = Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
    double squares = mean[1] * mean[1] + mean[2] * mean[2];
    double expected =
        (2 * mean[1] * mean[2] + 6.5025)
            * (2 * (mean[5] - mean[1] * mean[2]) + 58.5225)
            / ((squares + 6.5025) * (mean[3] + mean[4] - squares + 58.5225));

    assertThat(Similarity.ssim(first, second, 255)).isCloseTo(expected, within(1e-12));
  }

  @Test
  void aSinglePixelHasAnSsim() {
    assertThat(Similarity.ssim(new double[][] {{7}}, new double[][] {{7}}, 255)).isEqualTo(1);
  }
}
