package dev.gradus.transform.stockwell;

import java.util.List;
import java.util.function.Consumer;
import org.jtransforms.fft.DoubleFFT_1D;

/** Equation 6 for one length: the Fourier transform, then a block for each octave. */
final class DostPlan {
  private final int length;
  private final DoubleFFT_1D whole;
  private final List<Octave> octaves;

  DostPlan(Dost variant, int length) {
    this.length = length;
    this.whole = new DoubleFFT_1D(length);
    this.octaves =
        Band.octaves((length + 1) / 2).stream()
            .map(band -> new Octave(variant, band, length))
            .toList();
  }

  void forward(double[] line) {
    whole.complexForward(line);
    scale(line, 1 / Math.sqrt(length));
    octaves.forEach(octave -> onBothSides(line, octave.band, octave::forward));
  }

  void inverse(double[] line) {
    octaves.forEach(octave -> onBothSides(line, octave.band, octave::inverse));
    whole.complexInverse(line, false);
    scale(line, 1 / Math.sqrt(length));
  }

  /** Applies a block to a positive octave, and its conjugate to the mirror image. */
  private void onBothSides(double[] line, Band band, Consumer<double[]> block) {
    double[] values = new double[2 * band.width()];
    for (int sign = 1; sign >= -1; sign -= 2) {
      int first = sign > 0 ? band.start() : length - band.start();
      for (int index = 0; index < band.width(); index++) {
        values[2 * index] = line[2 * (first + sign * index)];
        values[2 * index + 1] = sign * line[2 * (first + sign * index) + 1];
      }
      block.accept(values);
      for (int index = 0; index < band.width(); index++) {
        line[2 * (first + sign * index)] = values[2 * index];
        line[2 * (first + sign * index) + 1] = sign * values[2 * index + 1];
      }
    }
  }

  private static void scale(double[] line, double factor) {
    for (int index = 0; index < line.length; index++) {
      line[index] *= factor;
    }
  }

  /** Equation 7: an inverse Fourier transform between two diagonal matrices. */
  private static final class Octave {
    private final Band band;
    private final DoubleFFT_1D fourier;
    private final double[] before;
    private final double[] after;

    Octave(Dost variant, Band band, int length) {
      int width = band.width();
      this.band = band;
      this.fourier = new DoubleFFT_1D(width);
      this.before = new double[2 * width];
      this.after = new double[2 * width];
      double centre = band.start() + (width - 1) / 2.0;
      for (int index = 0; index < width; index++) {
        double frequency = band.start() + index;
        double offset = Math.PI * (frequency - centre) / centre;
        double window = variant == Dost.GAUSSIAN ? Math.exp(-2 * offset * offset) : 1;
        double shift = variant == Dost.SYMMETRIC ? frequency / width - frequency / length : 0;
        setPolar(before, index, window, Math.PI * shift);
        // The factor (-1)^τ, and the phase that counts frequencies from 0, not from the band.
        double turns = index / 2.0 + (double) index * band.start() / width;
        setPolar(after, index, 1, 2 * Math.PI * (turns % 1));
      }
    }

    void forward(double[] values) {
      multiply(values, before);
      fourier.complexInverse(values, false);
      multiply(values, after);
      scale(values, 1 / Math.sqrt(band.width()));
    }

    void inverse(double[] values) {
      divide(values, after);
      fourier.complexForward(values);
      divide(values, before);
      scale(values, 1 / Math.sqrt(band.width()));
    }

    private static void setPolar(double[] values, int index, double magnitude, double angle) {
      values[2 * index] = magnitude * Math.cos(angle);
      values[2 * index + 1] = magnitude * Math.sin(angle);
    }

    private static void multiply(double[] values, double[] factors) {
      for (int at = 0; at < values.length; at += 2) {
        multiply(values, at, factors[at], factors[at + 1]);
      }
    }

    private static void multiply(double[] values, int at, double real, double imaginary) {
      double product = values[at] * real - values[at + 1] * imaginary;
      values[at + 1] = values[at] * imaginary + values[at + 1] * real;
      values[at] = product;
    }

    private static void divide(double[] values, double[] factors) {
      for (int at = 0; at < values.length; at += 2) {
        double norm = factors[at] * factors[at] + factors[at + 1] * factors[at + 1];
        multiply(values, at, factors[at] / norm, -factors[at + 1] / norm);
      }
    }
  }
}
