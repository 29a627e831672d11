package dev.gradus.internal.transform.palette;

import dev.gradus.internal.entropy.LogOdds;

/**
 * The colours around a pixel {@code ?}: those coded before it, and the four corners of the square
 * of the next coarser level that it lies in.
 *
 * <pre>
 *      .  .  .
 *   .  NW N  NE .          corner     cornerRight
 * . .  W  ?                cornerDown cornerFar
 * </pre>
 */
final class Neighbours {
  /** The phase of a pixel of the top level, which has no corners. */
  static final int TOP = 0;

  /** The columns and rows that a canvas needs around its block. */
  static final int MARGIN = 3;

  int west;
  int north;
  int northWest;
  int northEast;
  int corner;
  int cornerRight;
  int cornerDown;
  int cornerFar;

  /** 1 between two corners in a row, 2 between two in a column, 3 in the middle. */
  int phase;

  /** A hash of the seven dotted neighbours. */
  int outer;

  /** Whether all of the neighbours have one colour. */
  boolean flat;

  /** Reads the pixels before the one at an index of a canvas, once the corners are set. */
  void read(int[] canvas, int at, int stride) {
    west = canvas[at - 1];
    north = canvas[at - stride];
    northWest = canvas[at - stride - 1];
    northEast = canvas[at - stride + 1];
    int west2 = canvas[at - 2];
    int north2 = canvas[at - 2 * stride];
    int differences = (west ^ north) | (west ^ northWest) | (west ^ northEast);
    differences |= (west ^ west2) | (west ^ north2);
    flat = (differences | (west ^ cornerRight) | (west ^ cornerDown) | (west ^ cornerFar)) == 0;
    if (!flat) {
      outer = LogOdds.hash(west2, canvas[at - 3] << 16);
      outer = LogOdds.hash(outer, canvas[at - stride - 2] + (canvas[at - stride + 2] << 16));
      outer =
          LogOdds.hash(outer, canvas[at - 2 * stride - 1] + (canvas[at - 2 * stride + 1] << 16));
      outer = LogOdds.hash(outer, north2);
    } else {
      outer = 0;
    }
  }

  /** The corner that lies ahead of the pixel. */
  int ahead() {
    return phase == 1 ? cornerRight : phase == 2 ? cornerDown : cornerFar;
  }
}
