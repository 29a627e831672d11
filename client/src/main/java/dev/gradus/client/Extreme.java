package dev.gradus.client;

/**
 * The highest or lowest sample of a region.
 *
 * @param value the sample
 * @param x its column on the page
 * @param y its row on the page
 */
public record Extreme(double value, int x, int y) {
  /** Follows a search for an extreme, on the same terms as a {@link RefinementListener}. */
  @FunctionalInterface
  public interface Listener {
    /** The extreme is now known to lie within these limits, if the region is not all voids. */
    void narrowed(double lower, double upper);
  }
}
