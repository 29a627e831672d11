package dev.gradus.internal.page;

import dev.gradus.internal.codec.Pyramid;
import dev.gradus.internal.codec.TrackSpec;

/**
 * How to decode one track.
 *
 * @param layers how many packets each block has, at least one
 */
public record TrackHeader(TrackSpec spec, int layers) {
  public Pyramid pyramid() {
    return spec.pyramid();
  }

  /** The rank of the last packet of a block that holds {@code held} layers. */
  public int rank(int held) {
    return layers - held;
  }
}
