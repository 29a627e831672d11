package dev.gradus.internal.formats.output;

import dev.gradus.internal.platform.ParallelWorkers;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Cuts rows into bands of equal height, encodes the bands on all cores, and writes them in order.
 */
public final class Bands<T> implements Row.Sink {
  private static final int BAND_SAMPLES = 1 << 18;
  private static final int BATCH = 4 * Runtime.getRuntime().availableProcessors();

  /** Where encoded bands go. */
  public interface Output<T> {
    void write(T encoded) throws IOException;
  }

  private final int height;
  private final Function<List<Row>, T> encoder;
  private final Output<T> output;
  private final List<Row> rows = new ArrayList<>();

  public Bands(int height, Function<List<Row>, T> encoder, Output<T> output) {
    this.height = height;
    this.encoder = encoder;
    this.output = output;
  }

  /** A height at which a band is worth a task, and still fits a processor's cache. */
  public static int heightFor(PageInfo page) {
    return Math.max(1, BAND_SAMPLES / (page.width() * page.format().channels()));
  }

  /** Takes all the rows of a page. */
  public void write(PageSource page) throws IOException {
    Row.forEach(page, this);
    flush();
  }

  @Override
  public void accept(Row row) throws IOException {
    rows.add(row);
    if (rows.size() == height * BATCH) {
      flush();
    }
  }

  /** Writes the rows that are waiting. After the last row, its band may be a short one. */
  public void flush() throws IOException {
    int count = (rows.size() + height - 1) / height;
    List<T> encoded = new ArrayList<>(Collections.nCopies(count, null));
    ParallelWorkers.INSTANCE.run(
        count,
        band -> {
          int end = Math.min(rows.size(), (band + 1) * height);
          encoded.set(band, encoder.apply(rows.subList(band * height, end)));
        });
    rows.clear();
    for (T band : encoded) {
      output.write(band);
    }
  }
}
