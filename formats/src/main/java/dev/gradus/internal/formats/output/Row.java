package dev.gradus.internal.formats.output;

import dev.gradus.internal.formats.pixels.Colours;
import dev.gradus.internal.formats.pixels.Packing;
import dev.gradus.raster.PageSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;

/** One row of a page, as a place in the arrays of the stripe that it came in. */
@SuppressWarnings("ArrayRecordComponent") // A view of samples, never compared.
public record Row(int[][] channels, int offset, int width) {
  /** Something that takes rows and writes. */
  public interface Sink {
    void accept(Row row) throws IOException;
  }

  /** Reads a page that comes in stripes from the top, and hands over each row. */
  public static void forEach(PageSource page, Sink sink) throws IOException {
    int width = page.info().width();
    int[] nextRow = {0};
    try {
      page.read(
          stripe -> {
            if (stripe.width() != width || stripe.region().y() != nextRow[0]) {
              throw new IllegalArgumentException(stripe + " is not the next stripe from the top");
            }
            nextRow[0] += stripe.height();
            int[][] channels = Colours.channels(stripe);
            try {
              for (int y = 0; y < stripe.height(); y++) {
                sink.accept(new Row(channels, y * width, width));
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    if (nextRow[0] != page.info().height()) {
      throw new IllegalArgumentException("the page ended at row " + nextRow[0]);
    }
  }

  /** These channels of the row, in this order. */
  public Row select(int... indices) {
    int[][] selected = new int[indices.length][];
    Arrays.setAll(selected, index -> channels[indices[index]]);
    return new Row(selected, offset, width);
  }

  /** The row at a greater depth, with white still white. */
  public Row widen(int fromBits, int toBits) {
    if (fromBits == toBits) {
      return this;
    }
    int[][] widened = new int[channels.length][width];
    for (int channel = 0; channel < channels.length; channel++) {
      int[] samples = channels[channel];
      Arrays.setAll(
          widened[channel],
          x -> Colours.rescale(samples[offset + x], (1 << fromBits) - 1, (1 << toBits) - 1));
    }
    return new Row(widened, 0, width);
  }

  public byte[] pack(Packing packing) {
    byte[] bytes = new byte[packing.rowBytes(width)];
    packing.pack(channels, offset, width, bytes, 0);
    return bytes;
  }
}
