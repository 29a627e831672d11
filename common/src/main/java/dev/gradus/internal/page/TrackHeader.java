package dev.gradus.internal.page;

import dev.gradus.Keep;
import dev.gradus.Transform;
import dev.gradus.internal.codec.Pyramid;
import dev.gradus.internal.codec.TrackSpec;
import dev.gradus.raster.Region;

/**
 * How to decode one track.
 *
 * @param layers how many packets each block has, at least one
 */
public record TrackHeader(TrackSpec spec, int layers) {
  /** The header of a page's {@link Track#PLACES}, which is not stored. Only its pyramid counts. */
  public static TrackHeader ofPlaces(Region page) {
    Region cells = page.coarser(Track.PLACES.finestLevel());
    int bits = Pyramid.MIN_BLOCK_BITS;
    Pyramid pyramid = Pyramid.of(cells.width(), cells.height(), bits, 1 << bits);
    return new TrackHeader(
        new TrackSpec(Transform.HAAR, Keep.NONE, pyramid, 1, 0, 0, new byte[0]), 1);
  }

  public Pyramid pyramid() {
    return spec.pyramid();
  }

  /** The rank of the last packet of a block that holds {@code held} layers. */
  public int rank(int held) {
    return layers - held;
  }
}
