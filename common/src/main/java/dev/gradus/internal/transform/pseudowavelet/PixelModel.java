package dev.gradus.internal.transform.pseudowavelet;

/** Predicts the pixels of one layer of one block, from what is known or guessed around them. */
interface PixelModel {
  /** The rows in a window. The pixel lies in the fourth. */
  int ROWS = 8;

  /**
   * The chance that a pixel is one, from 1 to {@code BitCoder.ONE - 1}.
   *
   * @param window rows of 15 bits from the top, each with the pixel's column in bit 7
   */
  int predict(int[] window);

  /** Tells the model the pixel that it has just predicted. */
  void learn(int pixel);
}
