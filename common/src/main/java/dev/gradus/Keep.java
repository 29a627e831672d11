package dev.gradus;

import java.util.Locale;

/** The order statistic of its cell that a coarse sample keeps. */
public enum Keep {
  /** No order statistic: a coarse sample is whatever the transform's low band holds. */
  NONE,
  MAX,
  MIN,
  /** The lower of the middle two, so that a coarse sample is always one of the page's own. */
  MEDIAN;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
