package dev.gradus.transform.stockwell;

import java.util.ArrayList;
import java.util.List;

/** A run of frequencies, and of the coefficients that are made from them. */
record Band(int start, int width) {
  /**
   * The octaves of the frequencies from 1 to below {@code end}, highest first. The paper's widths
   * 1, 2, 4, ... follow where {@code end} is a power of two.
   */
  static List<Band> octaves(int end) {
    List<Band> bands = new ArrayList<>();
    for (int limit = end; limit > 1; limit = (limit + 1) / 2) {
      bands.add(new Band((limit + 1) / 2, limit / 2));
    }
    return List.copyOf(bands);
  }
}
