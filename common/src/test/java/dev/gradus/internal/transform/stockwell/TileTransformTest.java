package dev.gradus.internal.transform.stockwell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gradus.Transform;
import dev.gradus.raster.Region;
import dev.gradus.transform.stockwell.Dcst;
import dev.gradus.transform.stockwell.Dost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TileTransformTest {
  private final Random random = new Random(1);

  @Test
  void anglesAgreeWithTheLibrary() {
    for (int numerator = 0; numerator < 1000; numerator++) {
      Angle angle = Angle.turns(numerator, 1000);
      assertThat(angle.cos()).isCloseTo(Math.cos(Math.PI * numerator / 500), within(2e-15));
      assertThat(angle.sin()).isCloseTo(Math.sin(Math.PI * numerator / 500), within(2e-15));
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,7", "16,16", "45,22", "64,3"})
  void thePortableDcstIsTheOneOnJTransforms(int width, int height) {
    double[][] picture = noise(width, height);
    double[][] expected = Dcst.forward(picture);
    assertClose(new TileTransform(Transform.DCST, width, height).analyse(picture), expected);
  }

  @Test
  void thePortableDostHoldsTheRealAndImaginaryPartsOfTheSymmetricOne() {
    // The two agree but for the first frequency of each octave, so those are left out.
    int side = 32;
    double[][] picture = new double[side][side];
    for (int wave = 0; wave < 200; wave++) {
      int across = random.nextInt(-15, 16);
      int down = random.nextInt(1, 16);
      double phase = 7 * random.nextDouble();
      if (Integer.bitCount(Math.abs(across)) > 1 && Integer.bitCount(down) > 1) {
        for (int at = 0; at < side * side; at++) {
          int y = at / side;
          picture[y][at % side] += Math.cos(2 * Math.PI * (across * at + down * y) / side + phase);
        }
      }
    }
    double[][] complex = Dost.SYMMETRIC.forward(Dost.complex(picture));

    double[][] real = new TileTransform(Transform.DOST, side, side).analyse(picture);

    for (int y = 1; y < side / 2; y++) {
      for (int x = 1; x < side / 2; x++) {
        double[] parts = {
          real[2 * y + 1][2 * x + 1],
          real[2 * y + 1][2 * x],
          real[2 * y][2 * x],
          real[2 * y][2 * x + 1]
        };
        double[] expected = {
          complex[y][2 * x], complex[y][2 * x + 1],
          complex[y][2 * (side - x)], complex[y][2 * (side - x) + 1]
        };
        for (int part = 0; part < 4; part++) {
          assertThat(Math.abs(parts[part]))
              .isCloseTo(Math.sqrt(2) * Math.abs(expected[part]), within(1e-9));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DOST", "DCST"})
  void everySizeKeepsEnergyAndComesBackFromItsCoarserPicture(Transform kind) {
    for (int width = 1; width <= 36; width++) {
      int height = random.nextInt(1, 20);
      TileTransform transform = new TileTransform(kind, width, height);
      double[][] picture = noise(width, height);
      double[][] coefficients = transform.analyse(copy(picture));
      assertThat(energy(coefficients)).isCloseTo(energy(picture), within(1e-9));

      for (int y = 0; y < Octave.lowerHalf(height); y++) {
        Arrays.fill(coefficients[y], 0, Octave.lowerHalf(width), 0);
      }
      assertClose(transform.synthesise(coefficients, transform.reduce(copy(picture))), picture);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DOST", "DCST"})
  void aCoarserSampleLiesAtTheCentreOfItsCell(Transform kind) {
    double[][] wave = new double[1][32];
    Arrays.setAll(wave[0], x -> 5 + Math.cos(2 * Math.PI * (x + 0.5) / 16));
    double[][] expected = new double[1][16];
    Arrays.setAll(expected[0], x -> 5 + Math.cos(2 * Math.PI * (2 * x + 1) / 16));
    assertClose(new TileTransform(kind, 32, 1).reduce(wave), expected);
  }

  @Test
  void subbandsFollowTheirParentsAndCoverEachCoefficientOnce() {
    List<Region> seen = new ArrayList<>();
    int[] cover = new int[21 * 12];
    for (Subband subband : Subband.inGraphOrder(21, 12, true)) {
      Region area = subband.area();
      assertThat(subband.children()).noneMatch(seen::contains);
      seen.add(area);
      for (int at = 0; at < cover.length; at++) {
        cover[at] += area.contains(at % 21, at / 21) ? 1 : 0;
      }
    }
    assertThat(cover).containsOnly(1);
  }

  private double[][] noise(int width, int height) {
    double[][] picture = new double[height][];
    Arrays.setAll(picture, row -> random.doubles(width).toArray());
    return picture;
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  private static double energy(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).map(value -> value * value).sum();
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    for (int row = 0; row < expected.length; row++) {
      assertThat(actual[row]).containsExactly(expected[row], within(1e-10));
    }
  }
}
