package dev.gradus.internal.transform.stockwell;

import dev.gradus.MalformedDataException;
import dev.gradus.internal.codec.Packets;
import dev.gradus.internal.entropy.BitCoder;
import dev.gradus.internal.entropy.BitDecoder;
import dev.gradus.raster.Raster;
import org.jspecify.annotations.Nullable;

/** What is known of one tile: its channels' coefficients and, at level 0, its residual. */
final class StockwellBlock {
  private final Tile tile;
  private final Coefficients[] channels;
  private @Nullable BitDecoder decoder;
  private @Nullable Raster residual;
  private int rank = Packets.MAX_LAYERS;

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
    return tile.area().width() * tile.area().height() * channels.length * (Coefficients.WEIGHT + 4);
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
   */
  Raster planes(TileTransform transform, int afterRank, @Nullable Raster coarser) {
    Raster planes = new Raster(tile.area(), channels.length);
    for (int channel = 0; channel < channels.length; channel++) {
      double[][] coefficients =
          channels[channel].dequantise(Math.max(Thresholds.LAST_RANK, Math.max(afterRank, rank)));
      double[][] low =
          coarser == null ? null : Planes.read(coarser, channel, tile.area().coarser(1));
      Planes.write(transform.synthesise(coefficients, low), planes, channel);
    }
    return planes;
  }
}
