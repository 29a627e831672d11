package dev.gradus.transform.stockwell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.jtransforms.dct.DoubleDCT_2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StockwellTest {
  private static final int[] LENGTHS = {1, 2, 3, 4, 5, 7, 8, 12, 16, 31, 64};

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource
  void theFastDostIsTheDefiningSum(Dost variant) {
    for (int length : LENGTHS) {
      double[] signal = noise(2 * length);
      double[] expected = new double[2 * length];
      addSum(Dost.ORIGINAL, signal, new Band(0, 1), 1, expected);
      if (length % 2 == 0) {
        addSum(Dost.ORIGINAL, signal, new Band(length / 2, 1), 1, expected);
      }
      for (Band band : Band.octaves((length + 1) / 2)) {
        addSum(variant, signal, band, 1, expected);
        addSum(variant, signal, band, -1, expected);
      }
      assertThat(variant.forward(signal)).containsExactly(expected, within(1e-10));
    }
  }

  /** The inner products with the vectors of equation 4, for one octave of one sign. */
  private static void addSum(Dost variant, double[] h, Band band, int sign, double[] result) {
    int n = h.length / 2;
    int beta = band.width();
    double half = variant == Dost.SYMMETRIC ? 0.5 : 0;
    double nu = band.start() + (beta - 1) / 2.0;
    for (int tau = 0; tau < beta; tau++) {
      int at = 2 * Math.floorMod(sign * (band.start() + tau), n);
      for (int f = band.start(); f < band.start() + beta; f++) {
        double window =
            variant == Dost.GAUSSIAN ? Math.exp(-2 * Math.pow(Math.PI * (f - nu) / nu, 2)) : 1;
        double scale = window / Math.sqrt((double) beta * n);
        for (int k = 0; k < n; k++) {
          double angle = Math.PI * (tau + 2.0 * sign * f * ((tau + half) / beta - (k + half) / n));
          result[at] += scale * (h[2 * k] * Math.cos(angle) - h[2 * k + 1] * Math.sin(angle));
          result[at + 1] += scale * (h[2 * k] * Math.sin(angle) + h[2 * k + 1] * Math.cos(angle));
        }
      }
    }
  }

  @Test
  void theFastDcstIsTheDefiningSum() {
    for (int length : LENGTHS) {
      double[] signal = noise(length);
      List<Band> bands = new ArrayList<>(Band.octaves(length));
      bands.add(new Band(0, 1));
      double[] expected = new double[length];
      for (Band band : bands) {
        for (int tau = 0; tau < band.width(); tau++) {
          for (int f = 0; f < band.width(); f++) {
            for (int k = 0; k < length; k++) {
              expected[band.start() + tau] +=
                  cosine(f, tau, band.width()) * cosine(band.start() + f, k, length) * signal[k];
            }
          }
        }
      }
      assertThat(Dcst.forward(signal)).containsExactly(expected, within(1e-10));
    }
  }

  private static double cosine(int frequency, int place, int length) {
    return Math.sqrt((frequency == 0 ? 1.0 : 2.0) / length)
        * Math.cos(Math.PI * frequency * (place + 0.5) / length);
  }

  @Test
  void theDcstGivesItsCheckValues() {
    double[] expected = {
      10.960155, -3.666019, 1.333495, -2.079631, 0.755187, -3.362056, -2.184920, 4.084682
    };
    assertThat(Dcst.forward(new double[] {3, 1, 4, 1, 5, 9, 2, 6}))
        .containsExactly(expected, within(1e-6));
  }

  @Test
  void octavesOfAPowerOfTwoHaveThePapersWidths() {
    assertThat(Band.octaves(16))
        .containsExactly(new Band(8, 8), new Band(4, 4), new Band(2, 2), new Band(1, 1));
  }

  @Test
  void allButTheGaussianFormAreOrthonormal() {
    for (int length : LENGTHS) {
      assertOrthonormal(2 * length, Dost.ORIGINAL::forward);
      assertOrthonormal(2 * length, Dost.SYMMETRIC::forward);
      assertOrthonormal(length, Dcst::forward);
    }
  }

  private static void assertOrthonormal(int size, UnaryOperator<double[]> transform) {
    double[][] columns = new double[size][size];
    for (int column = 0; column < size; column++) {
      columns[column][column] = 1;
      columns[column] = transform.apply(columns[column]);
      for (int other = 0; other <= column; other++) {
        double product = 0;
        for (int row = 0; row < size; row++) {
          product += columns[column][row] * columns[other][row];
        }
        assertThat(product).isCloseTo(other == column ? 1 : 0, within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRealSignalHasConjugateCoefficients(Dost variant) {
    for (int length : LENGTHS) {
      double[] coefficients = variant.forward(Dost.complex(noise(length)));
      for (int index = 0; index < length; index++) {
        int mirror = (length - index) % length;
        assertThat(coefficients[2 * mirror]).isCloseTo(coefficients[2 * index], within(1e-12));
        assertThat(-coefficients[2 * mirror + 1])
            .isCloseTo(coefficients[2 * index + 1], within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,9", "16,1", "16,16", "13,22"})
  void imagesOfAnySizeComeBack(int width, int height) {
    double[][] image = new double[height][];
    Arrays.setAll(image, row -> noise(width));
    assertClose(Dcst.inverse(Dcst.forward(image)), image);
    for (Dost variant : Dost.values()) {
      assertClose(variant.inverse(variant.forward(Dost.complex(image))), Dost.complex(image));
    }
  }

  @Test
  void theSeparableDcstIsThePapersTwoDimensionalOne() {
    double[][] image = new double[8][];
    Arrays.setAll(image, row -> noise(8));
    double[][] spectrum = new double[8][];
    Arrays.setAll(spectrum, row -> image[row].clone());
    new DoubleDCT_2D(8, 8).forward(spectrum, true);
    double[][] subband = new double[2][];
    Arrays.setAll(subband, row -> Arrays.copyOfRange(spectrum[2 + row], 4, 8));
    new DoubleDCT_2D(2, 4).inverse(subband, true);

    double[][] coefficients = Dcst.forward(image);
    for (int row = 0; row < 2; row++) {
      assertThat(Arrays.copyOfRange(coefficients[2 + row], 4, 8))
          .containsExactly(subband[row], within(1e-12));
    }
  }

  @Test
  void misshapenInputIsRefused() {
    assertThatThrownBy(() -> Dcst.forward(new double[0])).hasMessageContaining("nothing");
    assertThatThrownBy(() -> Dcst.forward(new double[][] {{1, 2}, {3}}))
        .hasMessageContaining("row 1");
    assertThatThrownBy(() -> Dost.ORIGINAL.forward(new double[3])).hasMessageContaining("pairs");
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    for (int row = 0; row < expected.length; row++) {
      assertThat(actual[row]).containsExactly(expected[row], within(1e-10));
    }
  }

  private double[] noise(int length) {
    return random.doubles(length, -1, 1).toArray();
  }
}
