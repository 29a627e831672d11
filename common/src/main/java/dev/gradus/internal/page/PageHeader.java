package dev.gradus.internal.page;

import dev.gradus.GradusException;
import dev.gradus.Transform;
import dev.gradus.internal.codec.TrackSpec;
import dev.gradus.raster.PageInfo;
import java.util.List;

/**
 * All that is needed to decode a page's packets.
 *
 * @param tracks the samples, and all other tracks if the page has extremes
 */
public record PageHeader(
    PageInfo info, Values values, boolean hasMetadata, List<TrackHeader> tracks) {
  /** Reads and checks a header. */
  public static PageHeader parse(byte[] bytes) {
    return HeaderFormat.read(bytes);
  }

  public byte[] toBytes() {
    return HeaderFormat.write(this);
  }

  /** The transform, kept statistic, pyramid and parameters of the page's samples. */
  public TrackSpec spec() {
    return tracks.get(0).spec();
  }

  public boolean hasExtremes() {
    return tracks.size() > 1;
  }

  public TrackHeader track(Track track) {
    if (track.id() >= tracks.size()) {
      throw new GradusException(
          "only a single band of more than 8 bits carries the extremes of its cells");
    }
    return tracks.get(track.id());
  }

  /** Whether the page is black and white, and so is 8-bit grey in all but its exact picture. */
  public boolean isBilevel() {
    return spec().transform() == Transform.PSEUDOWAVELET;
  }

  /** The distance between the lowest and highest samples: no error can be larger. */
  public double span() {
    return isBilevel() ? 255 : values.span();
  }

  /** The peak of PSNR: white for samples of up to 8 bits, the span for deeper ones. */
  public double peak() {
    return isBilevel() || info.format().bits() > 8 ? span() : info.format().maximum();
  }
}
