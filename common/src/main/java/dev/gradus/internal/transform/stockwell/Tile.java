package dev.gradus.internal.transform.stockwell;

import dev.gradus.internal.codec.BlockId;
import dev.gradus.internal.codec.TrackSpec;
import dev.gradus.raster.Region;
import java.util.List;

/** The part of its level's picture that a block covers, and the subbands that the block codes. */
record Tile(int level, Region area, int channels, List<Subband> subbands) {
  static Tile of(TrackSpec spec, BlockId id) {
    Region area = spec.pyramid().area(id);
    boolean top = id.level() == spec.pyramid().top();
    return new Tile(
        id.level(), area, spec.channels(), Subband.inGraphOrder(area.width(), area.height(), top));
  }
}
