package dev.gradus.internal.transform.dyadic;

import org.jspecify.annotations.Nullable;

/**
 * Codes the bit planes of one band, cell by cell. A plane has up to two passes: first the
 * coefficients that are likely to become significant, then all the rest.
 */
final class PlaneCoder {
  /** Below this plane, a first pass gains too little to be worth its time. */
  private static final int LOWEST_SPLIT_PLANE = Tune.i("split", 2);

  /** The log odds from which a coefficient counts as likely. */
  private static final int LIKELY = Tune.i("likely", -28) << (LogisticModel.WEIGHT_BITS - 4);

  private static final int CELL = 1 << Band.CELL_BITS;

  private final Band band;
  private final Contexts contexts;
  private final LogisticModel model;

  /** What is being encoded. A decoder has the band itself here, and ignores what it yields. */
  private final Band truth;

  /** For each cell, a bit for each coefficient that the first pass of this plane has coded. */
  private final char[] visited;

  /** The highest plane of the truth's magnitudes, or -1. */
  private final int topPlane;

  PlaneCoder(Band band, @Nullable Band truth, Contexts contexts, LogisticModel model) {
    this.band = band;
    this.truth = truth != null ? truth : band;
    this.contexts = contexts;
    this.model = model;
    this.visited = new char[band.cells.length];
    this.topPlane = truth != null ? truth.findCells() : -1;
  }

  /** The rank of the first layer that has something to encode, or -1. */
  int firstRank() {
    return topPlane < 0 ? -1 : Math.max(0, band.lastTurn + topPlane * Schedule.TURNS_PER_PLANE);
  }

  void takeTurn(int turn) {
    int ahead = turn - band.lastTurn;
    int plane = ahead / Schedule.TURNS_PER_PLANE;
    int phase = ahead % Schedule.TURNS_PER_PLANE;
    if (ahead < 0 || plane > Schedule.TOP_PLANE) {
      return;
    }
    if (phase == 0 && !band.awake) {
      band.awake = model.code(contexts.band(), plane == topPlane ? 1 : 0) == 1;
    }
    boolean likely = phase == Schedule.LIKELY_LEAD && plane >= LOWEST_SPLIT_PLANE;
    if (band.awake && (phase == 0 || likely)) {
      for (int y = 0; y < band.region.height(); y += CELL) {
        codeRowOfCells(y, plane, likely);
      }
    }
  }

  private void codeRowOfCells(int y, int plane, boolean likely) {
    int height = Math.min(CELL, band.region.height() - y);
    int cell = band.cell(0, y);
    for (int x = 0; x < band.region.width(); x += CELL, cell++) {
      int width = Math.min(CELL, band.region.width() - x);
      int corner = band.index(x, y);
      boolean dormant = band.cells[cell] == 0;
      if (likely) {
        if (!dormant) {
          visited[cell] = (char) codeLikely(corner, width, height, plane);
        }
      } else if (!dormant || wakes(cell, corner, width, height, plane)) {
        codeRest(corner, width, height, plane, visited[cell], dormant ? width * height : 0);
        visited[cell] = 0;
      }
    }
  }

  private boolean wakes(int cell, int corner, int width, int height, int plane) {
    contexts.cell(cell, corner, width, height, plane);
    if (code(truth.cells[cell] > plane ? 1 : 0) == 0) {
      return false;
    }
    band.cells[cell] = (byte) (plane + 1);
    return true;
  }

  /** Returns a bit for each coefficient that it coded. */
  private int codeLikely(int corner, int width, int height, int plane) {
    int coded = 0;
    for (int y = 0; y < height; y++) {
      for (int x = 0, index = corner + y * band.stride; x < width; x++, index++) {
        if (band.known[index] == 0 && contexts.hasCompany(index)) {
          contexts.significance(index, plane);
          if (model.logOdds(contexts.first, contexts.second, contexts.third, contexts.fourth)
              >= LIKELY) {
            coded |= 1 << (y * CELL + x);
            if (code(trueBit(index, plane)) == 1) {
              codeSign(index, plane);
            }
          }
        }
      }
    }
    return coded;
  }

  /** {@code owed} is the size of a cell that has just woken, and 0 for any other. */
  private void codeRest(int corner, int width, int height, int plane, int skipped, int owed) {
    int[] known = band.known;
    for (int y = 0; y < height; y++, skipped >>= CELL) {
      for (int x = 0, index = corner + y * band.stride; x < width; x++, index++) {
        if (((skipped >> x) & 1) != 0) {
          continue;
        }
        int bits = known[index] >> (plane + 2);
        int bit = trueBit(index, plane);
        if (bits == 0) {
          contexts.significance(index, plane);
          if (owed > 0) {
            contexts.inFreshCell(owed--);
          }
          if (code(bit) == 1) {
            codeSign(index, plane);
            owed = 0;
          }
        } else {
          if (bits == 1) {
            contexts.refinement(index, plane);
            bit = code(bit);
          } else {
            bit = model.code(contexts.laterBit(bits), bit);
          }
          known[index] += (2 * bit - 1) << plane;
        }
      }
    }
  }

  private void codeSign(int index, int plane) {
    contexts.sign(index, plane);
    int negative = code(truth.signs[index] >>> 31);
    band.signs[index] = (byte) (1 - 2 * negative);
    band.known[index] = 3 << plane;
  }

  private int trueBit(int index, int plane) {
    return (truth.known[index] >> (plane + 1)) & 1;
  }

  private int code(int bit) {
    return model.code(contexts.first, contexts.second, contexts.third, contexts.fourth, bit);
  }
}
