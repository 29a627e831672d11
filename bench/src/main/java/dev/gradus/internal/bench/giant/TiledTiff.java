package dev.gradus.internal.bench.giant;

import dev.gradus.internal.formats.ifd.DirectoryWriter;
import dev.gradus.internal.formats.ifd.Tag;
import dev.gradus.internal.formats.pixels.Colours;
import dev.gradus.internal.formats.pixels.Packing;
import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Writes a picture as an uncompressed BigTIFF in tiles. */
final class TiledTiff {
  private static final int TILE = 256;
  private static final int TILE_BYTES = 3 * TILE * TILE;
  private static final int RGB = 2;

  private TiledTiff() {}

  static void write(Enlargement picture, Path file) throws IOException {
    int across = (picture.side() + TILE - 1) / TILE;
    long tiles = (long) across * across;
    long directory = DirectoryWriter.HEADER_BYTES + tiles * TILE_BYTES;
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(DirectoryWriter.header(true, directory));
      for (int row = 0; row < across; row++) {
        int top = row * TILE;
        for (byte[] tile :
            IntStream.range(0, across)
                .parallel()
                .mapToObj(column -> tile(picture, column * TILE, top))
                .toList()) {
          out.write(tile);
        }
      }
      out.write(tags(picture.side(), tiles).toBytes(true, directory, true));
    }
  }

  private static byte[] tile(Enlargement picture, int left, int top) {
    byte[] bytes = new byte[TILE_BYTES];
    Raster samples = picture.render(new Region(left, top, TILE, TILE));
    new Packing(8, 3).pack(Colours.channels(samples), 0, TILE * TILE, bytes, 0);
    return bytes;
  }

  private static DirectoryWriter tags(int side, long tiles) {
    DirectoryWriter tags = new DirectoryWriter();
    tags.longs(Tag.IMAGE_WIDTH, side);
    tags.longs(Tag.IMAGE_LENGTH, side);
    tags.shorts(Tag.BITS_PER_SAMPLE, 8, 8, 8);
    tags.shorts(Tag.PHOTOMETRIC, RGB);
    tags.shorts(Tag.SAMPLES_PER_PIXEL, 3);
    tags.shorts(Tag.TILE_WIDTH, TILE);
    tags.shorts(Tag.TILE_LENGTH, TILE);
    tags.longs(
        Tag.TILE_OFFSETS,
        LongStream.range(0, tiles)
            .map(tile -> DirectoryWriter.HEADER_BYTES + tile * TILE_BYTES)
            .toArray());
    tags.longs(Tag.TILE_BYTE_COUNTS, LongStream.generate(() -> TILE_BYTES).limit(tiles).toArray());
    return tags;
  }
}
