package dev.gradus.internal.transform.stockwell;

import dev.gradus.MalformedDataException;
import dev.gradus.internal.codec.Packets;
import dev.gradus.internal.entropy.BitCoder;
import dev.gradus.internal.entropy.BitDecoder;
import dev.gradus.raster.Raster;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of one tile: its channels' coefficients and, at level 0, its residual. */
final class StockwellBlock {
  /** How many pictures a coarse block keeps, so that the tiles under it need not each make them. */
  private static final int KEPT_PICTURES = 4;

  private final Tile tile;
  private final Coefficients[] channels;
  private @Nullable BitDecoder decoder;
  private @Nullable Raster residual;
  private int rank = Packets.MAX_LAYERS;
  private final List<Kept> kept = new ArrayList<>();

  /** The planes that followed from a rank and from that very raster of the next level. */
  private record Kept(int rank, @Nullable Raster coarser, Raster planes) {}

  StockwellBlock(Tile tile) {
    this.tile = tile;
    this.channels = new Coefficients[tile.channels()];
    for (int channel = 0; channel < channels.length; channel++) {
      channels[channel] =
          new Coefficients(tile, channel, channel == 0 ? null : channels[channel - 1]);
    }
  }

  Coefficients channel(int channel) {
    return channels[channel];
  }

  /** The last rank that has been coded. */
  int rank() {
    return rank;
  }

  @Nullable Raster residual() {
    return residual;
  }

  int weight() {
    int rasters = tile.level() == 0 ? 1 : KEPT_PICTURES;
    int samples = tile.area().width() * tile.area().height() * channels.length;
    return samples * (Coefficients.WEIGHT + Integer.BYTES * rasters);
  }

  /** Codes the coefficients' part of the layer of a rank. */
  void codeLayer(BitCoder coder, int layer) {
    if (Thresholds.bit(tile.level(), layer) >= 0) {
      for (Coefficients channel : channels) {
        channel.code(coder, layer);
      }
    }
    rank = layer;
  }

  /** Decodes the packets that are new. The first packet with bytes says where coding began. */
  void decode(Packets packets) {
    int first = packets.firstRank();
    if (Thresholds.bit(tile.level(), first) >= Thresholds.MAGNITUDE_BITS) {
      throw new MalformedDataException("damaged packet: a threshold is too high");
    }
    if (first >= 0) {
      if (decoder == null) {
        decoder = new BitDecoder(packets.concatenated());
      } else {
        decoder.extend(packets.concatenated());
      }
      for (int layer = Math.min(first, rank - 1); layer >= packets.rank(); layer--) {
        codeLayer(decoder, layer);
        if (layer == 0 && tile.level() == 0) {
          residual = new Raster(tile.area(), channels.length);
          ResidualCoder.code(decoder, residual);
        }
      }
    }
    rank = packets.rank();
  }

  /**
   * The tile's planes from what was known after a rank, or from all that is known if that is less.
   *
   * @param coarser the next level's planes around the tile; null at the top
   * @return a raster that must not be changed
   */
  Raster planes(TileTransform transform, int afterRank, @Nullable Raster coarser) {
    int known = Math.max(Thresholds.LAST_RANK, Math.max(afterRank, rank));
    return tile.level() == 0
        ? synthesise(transform, known, coarser)
        : recall(transform, known, coarser);
  }

  @SuppressWarnings("ReferenceEquality") // Comparing samples would cost what it saves.
  private synchronized Raster recall(TileTransform transform, int known, @Nullable Raster coarser) {
    for (Kept picture : kept) {
      if (picture.rank == known && picture.coarser == coarser) {
        return picture.planes;
      }
    }
    if (kept.size() == KEPT_PICTURES) {
      kept.remove(KEPT_PICTURES - 1);
    }
    kept.add(0, new Kept(known, coarser, synthesise(transform, known, coarser)));
    return kept.get(0).planes;
  }

  private Raster synthesise(TileTransform transform, int known, @Nullable Raster coarser) {
    Raster planes = new Raster(tile.area(), channels.length);
    for (int channel = 0; channel < channels.length; channel++) {
      double[][] low =
          coarser == null ? null : Planes.read(coarser, channel, tile.area().coarser(1));
      Planes.write(transform.synthesise(channels[channel].dequantise(known), low), planes, channel);
    }
    return planes;
  }
}
