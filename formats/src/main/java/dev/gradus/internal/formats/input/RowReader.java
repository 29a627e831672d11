package dev.gradus.internal.formats.input;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;

/** A decoder that yields one row after another. */
public interface RowReader extends Closeable {
  /** About how many samples a stripe holds. */
  int STRIPE_SAMPLES = 1 << 21;

  /** Decodes the next row into each channel's array, from {@code offset} on. */
  void readRow(int[][] channels, int offset) throws IOException;

  @Override
  default void close() throws IOException {}

  /** Reads all the rows of a region into memory. */
  default Raster readAll(Region region, int channels) throws IOException {
    int[][] samples = new int[channels][Math.toIntExact(region.area())];
    for (int row = 0; row < region.height(); row++) {
      readRow(samples, row * region.width());
    }
    return new Raster(region, samples);
  }

  /** Reads all the rows of a region, and hands them over in stripes. */
  default void readStripes(Region region, int channels, Consumer<Raster> sink) throws IOException {
    int rows = stripeHeight(region.width(), channels);
    for (int y = region.y(); y < region.bottom(); y += rows) {
      Region stripe = new Region(region.x(), y, region.width(), rows).intersect(region);
      sink.accept(readAll(stripe, channels));
    }
  }

  /** A power of two, so that stripes line up with the blocks of whoever takes them. */
  static int stripeHeight(int width, int channels) {
    return Integer.highestOneBit((int) Math.max(1, STRIPE_SAMPLES / ((long) width * channels)));
  }
}
