package dev.gradus.internal.formats.png;

import dev.gradus.internal.formats.input.Cursor;
import dev.gradus.internal.formats.input.Input;
import dev.gradus.internal.formats.input.RowReader;
import dev.gradus.internal.formats.pixels.Packing;
import dev.gradus.raster.Region;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * Inflates and unfilters a PNG's rows. Each pass of an interlaced file has an inflater of its own
 * that has run ahead to it, so that rows come out whole and in order with no picture in memory.
 */
final class PngRows implements RowReader {
  /** The pixels of one pass: a first column and row, and the steps between them. */
  private record Grid(int x, int y, int across, int down) {}

  private static final List<Grid> PLAIN = List.of(new Grid(0, 0, 1, 1));
  private static final List<Grid> ADAM7 =
      List.of(
          new Grid(0, 0, 8, 8),
          new Grid(4, 0, 8, 8),
          new Grid(0, 4, 4, 8),
          new Grid(2, 0, 4, 4),
          new Grid(0, 2, 2, 4),
          new Grid(1, 0, 2, 2),
          new Grid(0, 1, 1, 2));

  private final Packing packing;
  private final List<Pass> passes = new ArrayList<>();
  private int y;

  PngRows(Input input, Chunk first, Region bounds, Packing packing, boolean interlaced) {
    this.packing = packing;
    long start = 0;
    for (Grid grid : interlaced ? ADAM7 : PLAIN) {
      int width = (bounds.width() - grid.x + grid.across - 1) / grid.across;
      int height = (bounds.height() - grid.y + grid.down - 1) / grid.down;
      if (width > 0 && height > 0) {
        passes.add(new Pass(grid, width, new ImageData(input, first), start));
        start += height * (1L + packing.rowBytes(width));
      }
    }
  }

  @Override
  public void readRow(int[][] channels, int offset) throws IOException {
    for (Pass pass : passes) {
      if (y % pass.grid.down == pass.grid.y) {
        pass.readRow(channels, offset);
      }
    }
    y++;
  }

  /** Reads on to the checksums, without which damage to the last rows would go unseen. */
  void verifyEnd() throws IOException {
    Pass last = passes.get(passes.size() - 1);
    last.inflated.read();
    last.deflated.transferTo(OutputStream.nullOutputStream());
  }

  @Override
  public void close() {
    passes.forEach(pass -> pass.inflater.end());
  }

  private final class Pass {
    private final Grid grid;
    private final int width;
    private final long start;
    private final Inflater inflater = new Inflater();
    private final InputStream deflated;
    private final InputStream inflated;
    private byte[] row;
    private byte[] above;

    Pass(Grid grid, int width, InputStream deflated, long start) {
      this.grid = grid;
      this.width = width;
      this.start = start;
      this.deflated = deflated;
      this.inflated = new InflaterInputStream(deflated, inflater, 1 << 16);
      this.row = new byte[packing.rowBytes(width)];
      this.above = new byte[row.length];
    }

    void readRow(int[][] channels, int offset) throws IOException {
      if (y == grid.y) {
        inflated.skipNBytes(start);
      }
      byte[] spare = above;
      above = row;
      row = spare;
      int filter = inflated.read();
      Cursor.fill(inflated, row);
      Filters.undo(filter, row, above, packing.rowBytes(1));
      if (grid.across == 1) {
        packing.unpack(row, width, channels, offset);
        return;
      }
      int[][] sparse = new int[channels.length][width];
      packing.unpack(row, width, sparse, 0);
      for (int channel = 0; channel < channels.length; channel++) {
        for (int x = 0; x < width; x++) {
          channels[channel][offset + grid.x + x * grid.across] = sparse[channel][x];
        }
      }
    }
  }
}
