package dev.gradus.raster;

import java.util.function.Consumer;

/**
 * A page whose samples are read once, piece by piece, so that it need not fit in memory. Failures
 * are {@link dev.gradus.GradusException}s.
 */
public interface PageSource {
  PageInfo info();

  Metadata metadata();

  /**
   * Hands every pixel to {@code sink} exactly once, on the calling thread, in rasters placed within
   * {@code info().bounds()}. The sink may keep them. Pages made by Gradus come in stripes of the
   * full width from the top; a file may come in any order, as its tiles and orientation have it.
   */
  void read(Consumer<Raster> sink);

  /** A page that is already in memory. */
  static PageSource of(PageInfo info, Metadata metadata, Raster samples) {
    return new PageSource() {
      @Override
      public PageInfo info() {
        return info;
      }

      @Override
      public Metadata metadata() {
        return metadata;
      }

      @Override
      public void read(Consumer<Raster> sink) {
        sink.accept(samples.at(0, 0));
      }
    };
  }

  /** Reads the whole page into memory. */
  default Raster readAll() {
    Raster whole = new Raster(info().bounds(), info().format().channels());
    read(whole::paste);
    return whole;
  }
}
