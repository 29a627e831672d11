package dev.gradus.internal.transform.pseudowavelet;

import dev.gradus.internal.entropy.BitCoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Codes the coefficients of one layer of one block, in either direction.
 *
 * <p>The plane starts with each new pixel guessed from an old neighbour, and is corrected from the
 * bottom right to the top left. A coefficient is the sum of its pixel and up to three known ones,
 * so the chance of the pixel is, at most turned over, the chance of the coefficient. Most of a page
 * is flat and never reaches the model: one flag says that a flat chunk's coefficients keep it so.
 */
final class LayerCoder {
  /** Sees the coefficients that pass through the arithmetic coder. */
  interface Listener {
    void coded(int x, int y, int coefficient);
  }

  private static final int[] COLUMN_WINDOW = {-3, -2, -1, 0, 1, 2, 3, 4};

  /** Above the pixel, only every other row is known. */
  private static final int[] ROW_WINDOW = {-5, -3, -1, 0, 1, 2, 3, 4};

  /** The columns within 2 and within 4 of a pixel, in a row of its window. */
  private static final int NEAR = 0x1f << 5;

  private static final int FAR = 0x1ff << 3;

  /** Where flat pixels change more often than this, as in halftones, the model takes them too. */
  private static final int RARE = BitCoder.ONE / 128;

  private final BitPlane plane;
  private final BitCoder coder;
  private final PixelModel model;
  private final @Nullable Listener listener;
  private final int[] columns;
  private final int[] rows;
  private final int[] columnParents;
  private final int[] rowParents;
  private final int[] offsets = new int[PixelModel.ROWS];
  private final int[] window = new int[PixelModel.ROWS];
  private final RareEvents chunkChanges = new RareEvents(4, 7);
  private final RareEvents pixelChanges = new RareEvents(8, 8);

  /** All ones where black is the background, so that the model always sees ink as one. */
  private final int negative;

  LayerCoder(
      Sampling sampling,
      Layer layer,
      BitPlane guess,
      BitCoder coder,
      PixelModel model,
      @Nullable Listener listener) {
    this.plane = guess;
    this.coder = coder;
    this.model = model;
    this.listener = listener;
    Cell across = sampling.cell(layer.level());
    Cell down = layer.addsColumns() ? sampling.coarserCell(layer.level()) : across;
    columns = across.order(plane.width, layer.addsColumns());
    rows = down.order(plane.height, !layer.addsColumns());
    columnParents = across.parents(plane.width);
    rowParents = down.parents(plane.height);
    for (int row = 0; row < offsets.length; row++) {
      offsets[row] = (layer.addsColumns() ? COLUMN_WINDOW : ROW_WINDOW)[row] * plane.stride;
    }
    negative = plane.isMostlyBlack() ? -1 : 0;
  }

  /** Turns the guess into {@code truth} when encoding, or into what is decoded if that is null. */
  void run(@Nullable BitPlane truth) {
    int[] starts = chunkStarts();
    for (int y : rows) {
      codeRow(y, starts, truth);
    }
  }

  /** Where each chunk's run of columns begins, and then where the last ends. */
  private int[] chunkStarts() {
    int[] starts = new int[plane.stride + 1];
    int count = 0;
    for (int index = 0; index < columns.length; index++) {
      if (index == 0 || columns[index] >> 4 != columns[index - 1] >> 4) {
        starts[count++] = index;
      }
    }
    starts[count] = columns.length;
    return Arrays.copyOf(starts, count + 1);
  }

  private void codeRow(int y, int[] starts, @Nullable BitPlane truth) {
    int[] words = plane.words;
    int stride = plane.stride;
    for (int index = 0; index + 1 < starts.length; index++) {
      int first = columns[starts[index]];
      int at = plane.row(y) + (first >> 4);
      int own = words[at];
      int wanted = truth == null ? 0 : truth.words[at];
      int near = (own ^ words[at - stride]) | (own ^ words[at + stride]);
      int far = (own ^ words[at + offsets[1]]) | (own ^ words[at + offsets[6]]);
      boolean flat = ((near | (own ^ own >> 1)) & 0x1ffffc0) == 0;
      if (flat) {
        int context = (far == 0 && (own + 1) >>> 1 == 0 ? 0 : 2) | ((own ^ negative) >>> 16 & 1);
        int inside = BitPlane.CHUNK & -(1 << Math.max(0, 24 - plane.width + (first & -16)));
        int changes = ((own ^ wanted) & inside) == 0 ? 0 : 1;
        changes = coder.code(chunkChanges.chance(context), changes);
        chunkChanges.learn(context, changes);
        if (changes == 0) {
          continue;
        }
      }
      codeChunk(starts[index], starts[index + 1], y, wanted, flat ? 4 : 0);
    }
  }

  private void codeChunk(int start, int end, int y, int wanted, int flatContext) {
    int[] words = plane.words;
    int at = plane.row(y) + (columns[start] >> 4);
    int above = words[at - plane.stride];
    int nearEdges = above ^ words[at + plane.stride];
    int farEdges = (above ^ words[at + offsets[1]]) | (above ^ words[at + offsets[5]]);
    for (int index = start; index < end; index++) {
      int x = columns[index];
      int shift = BitPlane.place(x) - 7;
      int own = words[at];
      int guess = own >>> (shift + 7) & 1;
      int truth = wanted >>> (shift + 7) & 1;
      int edges = (nearEdges | (own ^ above) | (own ^ -guess)) >>> shift;
      boolean flat = (edges & NEAR) == 0;
      int far = (edges | farEdges >>> shift) & FAR;
      int context = flatContext | (far == 0 ? 0 : 2) | ((guess ^ negative) & 1);
      int chance = flat ? pixelChanges.chance(context) : BitCoder.ONE;
      int pixel;
      if (chance < RARE) {
        pixel = code(x, y, chance, guess, truth);
      } else {
        for (int row = 0; row < PixelModel.ROWS; row++) {
          window[row] = (words[at + offsets[row]] ^ negative) >>> shift & 0x7fff;
        }
        pixel = code(x, y, model.predict(window), negative & 1, truth);
        model.learn(pixel ^ (negative & 1));
      }
      if (flat) {
        pixelChanges.learn(context, pixel ^ guess);
      }
      if (pixel != guess) {
        plane.flip(x, y);
      }
    }
  }

  /** Codes a pixel's coefficient, given the chance that the pixel is not {@code usual}. */
  private int code(int x, int y, int chance, int usual, int truth) {
    int known = sumOfParents(x, y);
    int turned = known ^ usual;
    int coefficient = coder.code(((chance ^ -turned) & 0xffff) + turned, truth ^ known);
    if (listener != null) {
      listener.coded(x, y, coefficient);
    }
    return coefficient ^ known;
  }

  private int sumOfParents(int x, int y) {
    int column = columnParents[x];
    int row = rowParents[y];
    int sum = column == Cell.NONE ? 0 : plane.get(column, y);
    if (row != Cell.NONE) {
      sum ^= plane.get(x, row) ^ (column == Cell.NONE ? 0 : plane.get(column, row));
    }
    return sum;
  }
}
