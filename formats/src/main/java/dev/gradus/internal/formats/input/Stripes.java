package dev.gradus.internal.formats.input;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Cuts rows into stripes, and decodes each while the sink is busy with the one before. */
public final class Stripes {
  /** About how many samples a stripe holds. */
  private static final int SAMPLES = 1 << 20;

  private Stripes() {}

  /** A power of two, so that stripes line up with the blocks of whoever takes them. */
  public static int height(int width, int channels) {
    return Integer.highestOneBit((int) Math.max(1, SAMPLES / ((long) width * channels)));
  }

  static void read(RowReader rows, Region region, int channels, Consumer<Raster> sink)
      throws IOException {
    Region first =
        new Region(region.x(), region.y(), region.width(), height(region.width(), channels));
    Raster stripe = rows.readAll(first.intersect(region), channels);
    while (stripe.region().bottom() < region.bottom()) {
      Region below = stripe.region().translate(0, first.height()).intersect(region);
      CompletableFuture<Raster> next =
          CompletableFuture.supplyAsync(() -> readUnchecked(rows, below, channels));
      try {
        sink.accept(stripe);
      } finally {
        // The reader must be idle before a failure can close it.
        next.exceptionally(failure -> null).join();
      }
      stripe = result(next);
    }
    sink.accept(stripe);
  }

  private static Raster readUnchecked(RowReader rows, Region region, int channels) {
    try {
      return rows.readAll(region, channels);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Raster result(CompletableFuture<Raster> done) {
    try {
      return done.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }
}
