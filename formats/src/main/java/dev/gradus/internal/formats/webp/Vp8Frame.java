package dev.gradus.internal.formats.webp;

import dev.gradus.internal.formats.input.Input;
import dev.gradus.raster.Region;
import java.io.IOException;
import java.util.Arrays;

/** Predicts each macroblock, adds its residue, and at the end runs the loop filter (section 5). */
final class Vp8Frame {
  private final Vp8Header header;
  private final int columns;
  private final int rows;
  private final Vp8Plane[] planes;
  private final Residue residue;
  private final LoopFilter filter;

  /** The modes of the subblocks along the top and the left of the macroblock. */
  private final Prediction[] modesAbove;

  private final Prediction[] modesLeft = new Prediction[4];

  private Vp8Frame(Vp8Header header, Region bounds) {
    this.header = header;
    this.columns = (bounds.width() + 15) / 16;
    this.rows = (bounds.height() + 15) / 16;
    this.planes =
        new Vp8Plane[] {
          new Vp8Plane(columns, rows, 16),
          new Vp8Plane(columns, rows, 8),
          new Vp8Plane(columns, rows, 8)
        };
    this.residue = new Residue(header.tokenProbabilities, columns);
    this.filter = new LoopFilter(header, columns, rows);
    this.modesAbove = new Prediction[4 * columns];
    Arrays.fill(modesAbove, Prediction.DC);
  }

  static Vp8Frame decode(Input chunk) throws IOException {
    Vp8Frame frame = new Vp8Frame(new Vp8Header(chunk), Vp8Header.bounds(chunk));
    for (int row = 0; row < frame.rows; row++) {
      Arrays.fill(frame.modesLeft, Prediction.DC);

      for (int column = 0; column < frame.columns; column++) {
        frame.decodeMacroblock(column, row);
      }
      frame.planes[0].extendRight(16 * row + 15);
    }
    for (int plane = 0; plane < (frame.header.simpleFilter ? 1 : 3); plane++) {
      frame.filter.apply(frame.planes[plane]);
    }
    return frame;
  }

  /** Y, U or V. */
  Vp8Plane plane(int index) {
    return planes[index];
  }

  private void decodeMacroblock(int column, int row) throws IOException {
    int segment = header.readSegment();
    boolean skipped = header.readSkip();
    boolean subblocks = !header.modes.read(145);
    BoolDecoder tokens = header.tokenPartitions.get(row % header.tokenPartitions.size());
    boolean coded = residue.read(tokens, column, header.steps(segment), subblocks, skipped);
    if (subblocks) {
      decodeSubblocks(column, row);
    } else {
      Prediction mode = Prediction.readLuma(header.modes);
      Arrays.fill(modesAbove, 4 * column, 4 * column + 4, mode);
      Arrays.fill(modesLeft, mode);
      decodeWhole(0, mode, column, row);
    }
    Prediction chroma = Prediction.readChroma(header.modes);
    decodeWhole(1, chroma, column, row);
    decodeWhole(2, chroma, column, row);
    filter.set(column, row, header.filterLevel(segment, subblocks), subblocks || coded);
  }

  private void decodeSubblocks(int column, int row) throws IOException {
    for (int block = 0; block < 16; block++) {
      int across = 4 * column + block % 4;
      Prediction mode =
          Prediction.readSubblock(header.modes, modesAbove[across], modesLeft[block / 4]);
      modesAbove[across] = mode;
      modesLeft[block / 4] = mode;
      int y = 16 * row + 4 * (block / 4);
      mode.fillSubblock(planes[0], 4 * across, y);
      residue.add(0, block, planes[0], 4 * across, y);
    }
  }

  private void decodeWhole(int index, Prediction mode, int column, int row) {
    Vp8Plane plane = planes[index];
    int size = plane.macroblockSize();
    mode.fillMacroblock(plane, size * column, size * row);
    for (int block = 0, across = size / 4; block < across * across; block++) {
      residue.add(
          index,
          block,
          plane,
          size * column + 4 * (block % across),
          size * row + 4 * (block / across));
    }
  }
}
