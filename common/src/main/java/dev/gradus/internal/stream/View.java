package dev.gradus.internal.stream;

import dev.gradus.GradusException;
import dev.gradus.internal.codec.Pyramid;
import dev.gradus.internal.page.PageHeader;
import dev.gradus.internal.page.Track;
import dev.gradus.raster.Region;

/**
 * What a client wants to see of a page.
 *
 * @param level 0 for full size; each level halves both sides, rounding up
 * @param region in full-size pixels. The picture has every sample of the level that it touches.
 */
public record View(Track track, int level, Region region) {
  /** A view of the samples. */
  public View(int level, Region region) {
    this(Track.SAMPLES, level, region);
  }

  /** The finest level at which no side of a region's picture is longer than {@code side}. */
  public static int levelToFit(Region region, int side) {
    int level = 0;
    while (level < Pyramid.MAX_LEVEL
        && Math.max(region.coarser(level).width(), region.coarser(level).height()) > side) {
      level++;
    }
    return level;
  }

  /** The samples of the picture, in the coordinates of its level. */
  public Region window() {
    return region.coarser(level);
  }

  /** The level within the track's own pyramid. */
  public int trackLevel() {
    return level - track.finestLevel();
  }

  /** Throws, with a message for the user, unless a page has this view. */
  public void check(PageHeader header) {
    header.track(track);
    Region page = header.info().bounds();
    if (region.isEmpty()) {
      throw new GradusException("the region " + region + " is empty");
    }
    if (!page.contains(region)) {
      throw new GradusException(
          "the region "
              + region
              + " reaches outside the page, which is "
              + page.width()
              + "x"
              + page.height());
    }
    if (trackLevel() < 0 || level > Pyramid.MAX_LEVEL) {
      throw new GradusException(
          "there is no level "
              + level
              + ": levels run from "
              + track.finestLevel()
              + " to "
              + Pyramid.MAX_LEVEL);
    }
  }
}
