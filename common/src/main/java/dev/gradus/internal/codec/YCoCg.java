package dev.gradus.internal.codec;

/** The reversible colour transform YCoCg-R, in place on three channels. */
public final class YCoCg {
  private YCoCg() {}

  /** Turns red, green and blue into Y, Co and Cg. */
  public static void forward(int[] first, int[] second, int[] third) {
    for (int index = 0; index < first.length; index++) {
      int orange = first[index] - third[index];
      int between = third[index] + (orange >> 1);
      int green = second[index] - between;
      first[index] = between + (green >> 1);
      second[index] = orange;
      third[index] = green;
    }
  }

  /** Undoes {@link #forward}: exactly, if the samples have no bits below the point. */
  public static void inverse(int[] first, int[] second, int[] third, int fractionBits) {
    // On average, each halving in the forward transform dropped a quarter.
    int dropped = (1 << fractionBits) >> 2;
    for (int index = 0; index < first.length; index++) {
      int between = first[index] - (third[index] >> 1) + dropped;
      int blue = between - (second[index] >> 1) + dropped;
      first[index] = blue + second[index];
      second[index] = third[index] + between;
      third[index] = blue;
    }
  }
}
