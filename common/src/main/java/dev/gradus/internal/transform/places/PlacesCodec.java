package dev.gradus.internal.transform.places;

import dev.gradus.GradusException;
import dev.gradus.internal.bytes.ByteReader;
import dev.gradus.internal.bytes.ByteWriter;
import dev.gradus.internal.codec.BlockId;
import dev.gradus.internal.codec.Blocks;
import dev.gradus.internal.codec.Codec;
import dev.gradus.internal.codec.Packets;
import dev.gradus.internal.codec.Pyramid;
import dev.gradus.internal.page.Track;
import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Codes the {@link Track#PLACES} track. Places follow no pattern, so each sample is sent as it is,
 * in the only layer. Levels above 0 hold nothing.
 */
public final class PlacesCodec implements Codec<PlacesCodec.Block> {
  private static final int SIDE_BITS = Track.PLACES.finestLevel();

  /** A place is a row and a column within its cell. */
  private static final int PLACE_BITS = 2 * SIDE_BITS;

  /** A decoded block. */
  public record Block(Raster places, int rank) {}

  private final Pyramid pyramid;

  public PlacesCodec(Pyramid pyramid) {
    this.pyramid = pyramid;
  }

  /** A sample, from the places of a cell's highest and lowest samples in the page. */
  public static int sample(int highestX, int highestY, int lowestX, int lowestY) {
    return (place(highestX, highestY) << PLACE_BITS) | place(lowestX, lowestY);
  }

  /** The pixel that holds an extreme of the cell at a column and row. */
  public static Region pixel(Raster places, int column, int row, boolean highest) {
    int place = places.get(0, column, row) >> (highest ? PLACE_BITS : 0);
    int mask = (1 << SIDE_BITS) - 1;
    return new Region(
        (column << SIDE_BITS) | (place & mask),
        (row << SIDE_BITS) | ((place >> SIDE_BITS) & mask),
        1,
        1);
  }

  private static int place(int x, int y) {
    int mask = (1 << SIDE_BITS) - 1;
    return ((y & mask) << SIDE_BITS) | (x & mask);
  }

  /** The packet of a block's samples: three bytes each. */
  public static byte[] encode(int[] samples) {
    ByteWriter out = new ByteWriter();
    for (int sample : samples) {
      out.writeByte(sample >> 16).writeByte(sample >> 8).writeByte(sample);
    }
    return out.toArray();
  }

  @Override
  public List<BlockId> support(int level, Region window) {
    if (level > 0) {
      throw new GradusException("the places of extremes are kept at level " + SIDE_BITS + " only");
    }
    return pyramid.blocks(0, window);
  }

  @Override
  public int finalRank(int level) {
    return 0;
  }

  @Override
  public Block decode(BlockId id, Packets packets, @Nullable Block earlier, Blocks<Block> coarser) {
    Raster places = new Raster(pyramid.area(id), 1);
    if (packets.rank() == 0) {
      ByteReader in = new ByteReader(packets.get(0), "places of extremes");
      int[] samples = places.channel(0);
      for (int index = 0; index < samples.length; index++) {
        samples[index] = (in.readByte() << 16) | (in.readByte() << 8) | in.readByte();
      }
    }
    return new Block(places, packets.rank());
  }

  @Override
  public int decodedRank(Block block) {
    return block.rank;
  }

  @Override
  public int weight(Block block) {
    return Integer.BYTES * block.places.channel(0).length;
  }

  @Override
  public Raster best(int level, Region window, Blocks<Block> blocks) {
    Raster picture = new Raster(window, 1);
    for (BlockId id : support(level, window)) {
      picture.paste(blocks.get(id).places);
    }
    return picture;
  }

  @Override
  public Raster certified(int level, Region window, Blocks<Block> blocks, int rank) {
    return best(level, window, blocks);
  }
}
