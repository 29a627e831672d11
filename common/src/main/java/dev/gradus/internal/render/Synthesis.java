package dev.gradus.internal.render;

import dev.gradus.internal.codec.Blocks;
import dev.gradus.internal.codec.Codec;
import dev.gradus.internal.codec.Workers;
import dev.gradus.internal.page.PageHeader;
import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;

/** Makes a stripe of a picture in tiles that fit a processor's cache, on all workers. */
final class Synthesis<B> {
  static final int TILE_BITS = 8;

  /** In place of a rank: no certified picture. */
  static final int NONE = -1;

  private final PageHeader header;
  private final Codec<B> codec;
  private final BlockCache<B> cache;
  private final Workers workers;

  Synthesis(
      PageHeader header,
      Codec<B> codec,
      BlockCache.Source source,
      Workers workers,
      long cacheBytes) {
    this.header = header;
    this.codec = codec;
    this.cache = new BlockCache<>(codec, source, workers, cacheBytes);
    this.workers = workers;
  }

  /**
   * Fills a stripe with the certified picture of {@code rank}; or, if {@code best}, with the best
   * picture, and returns how far that lies from the certified one.
   */
  Difference fill(Raster stripe, int level, int rank, boolean best, Presentation presentation) {
    Region window = stripe.region();
    Blocks<B> blocks = cache.load(level, window);
    Region tiles = window.coarser(TILE_BITS);
    Difference[] differences = new Difference[tiles.width() * tiles.height()];
    workers.run(
        differences.length,
        index -> {
          Region tile =
              new Region(tiles.x() + index % tiles.width(), tiles.y() + index / tiles.width(), 1, 1)
                  .finer(TILE_BITS)
                  .intersect(window);
          Raster picture =
              best ? codec.best(level, tile, blocks) : codec.certified(level, tile, blocks, rank);
          differences[index] = new Difference(header);
          if (best && rank != NONE) {
            differences[index].add(picture, codec.certified(level, tile, blocks, rank), tile);
          }
          stripe.paste(presentation.apply(picture));
        });
    Difference total = new Difference(header);
    for (Difference difference : differences) {
      total.add(difference);
    }
    return total;
  }
}
