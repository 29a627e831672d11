package dev.gradus.internal.encode;

import dev.gradus.GradusException;
import dev.gradus.Keep;
import dev.gradus.Transform;
import dev.gradus.internal.transform.Codecs;
import dev.gradus.internal.transform.dyadic.DyadicEncoder;
import dev.gradus.internal.transform.stockwell.StockwellEncoder;

/** Finds the encoder of a transform. */
final class Encoders {
  static final boolean PALETTE = false;

  private Encoders() {}

  static TrackEncoder of(Transform transform, Keep keep) {
    return switch (transform) {
      case LIFTING, HAAR, MEDIAN, WALSH, DCT ->
          new DyadicEncoder(Codecs.decomposition(transform, keep));
      case DOST, DCST -> new StockwellEncoder();
      default -> throw new GradusException("there is no encoder for " + transform.label());
    };
  }
}
