package dev.gradus.raster;

import dev.gradus.GradusException;
import org.jspecify.annotations.Nullable;

/**
 * What is needed to show a page's samples.
 *
 * @param nodata the value that marks a void, if the page names one
 */
public record PageInfo(
    int width, int height, PixelFormat format, @Nullable Double nodata, Resolution resolution) {
  /** The longest side of a page. */
  public static final int MAX_SIDE = 1 << 20;

  /** The most pixels on a page. */
  public static final long MAX_PIXELS = 1L << 34;

  public PageInfo {
    if (width < 1 || height < 1) {
      throw new GradusException("a page of " + width + "x" + height + " has no pixels");
    }
    if (width > MAX_SIDE || height > MAX_SIDE || (long) width * height > MAX_PIXELS) {
      throw new GradusException(
          "a page of "
              + width
              + "x"
              + height
              + " is over the limit of "
              + MAX_SIDE
              + " pixels a side and "
              + MAX_PIXELS
              + " in all");
    }
  }

  /** A page without voids or a known resolution. */
  public PageInfo(int width, int height, PixelFormat format) {
    this(width, height, format, null, Resolution.UNKNOWN);
  }

  public Region bounds() {
    return Region.of(width, height);
  }
}
