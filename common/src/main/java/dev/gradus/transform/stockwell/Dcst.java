package dev.gradus.transform.stockwell;

import java.util.HashMap;
import java.util.Map;
import org.jtransforms.dct.DoubleDCT_1D;

/**
 * The discrete cosine Stockwell transform of section 3: the orthonormal DCT-II, then its inverse on
 * each octave. It is real, orthonormal and separable. Coefficients lie octave by octave, lowest
 * first, in bands of width 1, 1, 2, 4, ..., and within a band in the order of their places.
 */
public final class Dcst {
  private Dcst() {}

  public static double[] forward(double[] signal) {
    return Separable.apply(signal, 1, length -> new Plan(length)::forward);
  }

  public static double[] inverse(double[] coefficients) {
    return Separable.apply(coefficients, 1, length -> new Plan(length)::inverse);
  }

  public static double[][] forward(double[][] image) {
    return Separable.apply(image, 1, length -> new Plan(length)::forward);
  }

  public static double[][] inverse(double[][] coefficients) {
    return Separable.apply(coefficients, 1, length -> new Plan(length)::inverse);
  }

  private static final class Plan {
    private final DoubleDCT_1D whole;
    private final Map<Band, DoubleDCT_1D> octaves = new HashMap<>();

    Plan(int length) {
      whole = new DoubleDCT_1D(length);
      for (Band band : Band.octaves(length)) {
        octaves.put(band, new DoubleDCT_1D(band.width()));
      }
    }

    void forward(double[] line) {
      whole.forward(line, true);
      octaves.forEach((band, dct) -> dct.inverse(line, band.start(), true));
    }

    void inverse(double[] line) {
      octaves.forEach((band, dct) -> dct.forward(line, band.start(), true));
      whole.inverse(line, true);
    }
  }
}
