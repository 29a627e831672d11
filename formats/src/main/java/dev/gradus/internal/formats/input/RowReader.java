package dev.gradus.internal.formats.input;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;

/** A decoder that yields one row after another. */
public interface RowReader extends Closeable {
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
    Stripes.read(this, region, channels, sink);
  }
}
