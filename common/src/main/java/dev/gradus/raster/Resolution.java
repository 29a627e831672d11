package dev.gradus.raster;

/**
 * Pixels per inch in each direction, both zero where they are not known. Floats keep the header
 * small and hold every scanner's setting.
 */
public record Resolution(float x, float y) {
  public static final Resolution UNKNOWN = new Resolution(0, 0);

  public boolean isKnown() {
    return x > 0 && y > 0;
  }

  /** The resolution after each side is halved {@code levels} times. */
  public Resolution coarser(int levels) {
    return new Resolution(x / (1 << levels), y / (1 << levels));
  }
}
