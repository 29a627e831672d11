package dev.gradus.internal.formats.input;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Joins rasters that come side by side. The stripes of a picture that is turned on its side are
 * narrow columns, which would be slow to store by rows.
 */
final class ColumnGatherer implements Consumer<Raster> {
  private static final int ENOUGH_COLUMNS = 256;
  private static final int MOST_SAMPLES = 1 << 22;

  private final Consumer<Raster> sink;
  private final List<Raster> waiting = new ArrayList<>();
  private Region covered = Region.of(0, 0);

  ColumnGatherer(Consumer<Raster> sink) {
    this.sink = sink;
  }

  @Override
  public void accept(Raster raster) {
    Region part = raster.region();
    boolean level = part.y() == covered.y() && part.height() == covered.height();
    if (!level || (part.x() != covered.right() && part.right() != covered.x())) {
      flush();
    }
    covered =
        waiting.isEmpty()
            ? part
            : new Region(
                Math.min(part.x(), covered.x()),
                part.y(),
                covered.width() + part.width(),
                part.height());
    waiting.add(raster);
    if (covered.width() >= ENOUGH_COLUMNS || covered.area() * raster.channels() >= MOST_SAMPLES) {
      flush();
    }
  }

  /** Hands over what is waiting. */
  void flush() {
    if (waiting.size() == 1) {
      sink.accept(waiting.get(0));
    } else if (!waiting.isEmpty()) {
      Raster joined = new Raster(covered, waiting.get(0).channels());
      waiting.forEach(joined::paste);
      sink.accept(joined);
    }
    waiting.clear();
  }
}
