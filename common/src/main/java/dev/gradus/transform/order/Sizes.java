package dev.gradus.transform.order;

/** Checks of the sizes that callers pass. */
final class Sizes {
  private Sizes() {}

  static void require(int expected, int actual) {
    if (actual != expected) {
      throw new IllegalArgumentException("expected " + expected + " values, not " + actual);
    }
  }

  static int positive(int size) {
    if (size < 1) {
      throw new IllegalArgumentException("a size must be at least 1, not " + size);
    }
    return size;
  }

  static int powerOfTwo(int size) {
    if (Integer.bitCount(positive(size)) != 1) {
      throw new IllegalArgumentException("a size must be a power of two, not " + size);
    }
    return size;
  }
}
