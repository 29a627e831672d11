package dev.gradus.internal.page;

/** One of the pyramids of a page. Its ordinal is its number in containers and frames. */
public enum Track {
  SAMPLES(0),
  /** The highest sample of each cell of 16x16 and up. */
  MAXIMA(4),
  /** The lowest sample of each cell of 16x16 and up. */
  MINIMA(4),
  /** Where in each cell of 64x64 its highest and lowest samples lie. */
  PLACES(6);

  private final int finestLevel;

  Track(int finestLevel) {
    this.finestLevel = finestLevel;
  }

  /** The level of the page that is level 0 of this track's pyramid. */
  public int finestLevel() {
    return finestLevel;
  }
}
