package dev.gradus.internal.transform.dyadic;

/**
 * Picks the four weights that predict each kind of bit in one band, from what is known around it:
 * in the band itself, in a <em>guide</em> band whose neighbourhood counts too, and at the same
 * place in two more. The guide is the first component, or for that a band of another orientation.
 */
final class Contexts {
  private static final byte[] FINE =
      steps(1, 4, 7, 10, 13, 17, 21, 26, 32, 39, 47, 57, 69, 84, 103, 128, 160, 205, 270, 370, 511);
  private static final byte[] COARSE = steps(1, 10, 26, 57, 128);
  private static final byte[] MEDIUM = steps(1, 4, 7, 12, 19, 30, 50, 90, 180);
  private static final byte[] PAIR = steps(1, 4, 9, 18);

  // Each table follows the one before it. Those for magnitudes come twice, the second time for the
  // bit after the highest.
  private static final int BY_NEIGHBOURS = 0;
  private static final int BY_DIRECTION = BY_NEIGHBOURS + 2 * 3 * 22;
  private static final int BY_GUIDE = BY_DIRECTION + 3 * 5 * 5 * 3;
  private static final int BY_PLACE = BY_GUIDE + 3 * 10 * 6;
  private static final int REFINEMENT = BY_PLACE + 3 * 5 * 5 * 3;
  private static final int FRESH_CELL = 2 * REFINEMENT;
  private static final int LATER_BITS = FRESH_CELL + 17 * 3;
  private static final int BAND = LATER_BITS + 3 * 3;
  private static final int CELL_BY_RING = BAND + 3 * 2 * 2;
  private static final int CELL_BY_CELLS = CELL_BY_RING + 3 * 10;
  private static final int CELL_BY_GUIDE = CELL_BY_CELLS + 3 * 17;
  private static final int CELL_BY_SIZE = CELL_BY_GUIDE + 3 * 4 * 4 * 4;
  private static final int SIGN_BY_NEAR = CELL_BY_SIZE + 3 * 17;
  private static final int SIGN_BY_FAR = SIGN_BY_NEAR + 2 * 3 * 5 * 5;
  private static final int SIGN_BY_GUIDE = SIGN_BY_FAR + 3 * 5 * 5 * 5;
  private static final int SIGN_BY_SECOND = SIGN_BY_GUIDE + 5 * 3 * 13;
  static final int SIZE = SIGN_BY_SECOND + 5 * 3 * 13;

  /** The weights that the last call picked. */
  int first;

  int second;
  int third;
  int fourth;

  private final Band band;
  private final Band guide;
  private final Band secondGuide;
  private final Band thirdGuide;
  private final int orientation;

  /** 0 for grey, luma and alpha; 1 and 2 for the components that follow luma. */
  private final int kind;

  /** Contexts for a band among those of its level, which go by orientation and component. */
  Contexts(Band band, Band[][] level) {
    int component = band.component;
    boolean colour = level[0].length >= 3;
    this.band = band;
    this.orientation = band.orientation.ordinal();
    this.kind = colour && component < 3 ? component : 0;
    Band sibling = level[orientation == 0 ? 1 : 0][component];
    Band otherSibling = level[orientation == 2 ? 1 : 2][component];
    this.guide = kind == 0 ? sibling : level[orientation][0];
    this.secondGuide = kind == 0 ? otherSibling : level[orientation][3 - kind];
    this.thirdGuide = kind != 0 ? sibling : colour ? level[orientation][1] : otherSibling;
  }

  /** A table that counts how many of the limits a value has reached. */
  private static byte[] steps(int... limits) {
    byte[] steps = new byte[512];
    for (int limit : limits) {
      for (int value = limit; value < steps.length; value++) {
        steps[value]++;
      }
    }
    return steps;
  }

  /** Whether anything around a coefficient is significant, so that it could be a likely one. */
  boolean hasCompany(int index) {
    int[] known = band.known;
    int stride = band.stride;
    return (known[index - 1] | known[index + 1] | known[index - stride] | known[index + stride])
        != 0;
  }

  /** Picks weights for a coefficient's highest bit. */
  void significance(int index, int plane) {
    int[] known = band.known;
    int[] guiding = guide.known;
    int stride = band.stride;
    int above = index - stride;
    int below = index + stride;
    int across = known[index - 1] + known[index + 1];
    int down = known[above] + known[below];
    int corners = known[above - 1] + known[above + 1] + known[below - 1] + known[below + 1];
    int far = known[index - 2] + known[index + 2] + known[above - stride] + known[below + stride];
    int around = guiding[index - 1] + guiding[index + 1] + guiding[above] + guiding[below];
    int near = scale(2 * (across + down) + corners + far, plane);
    int activity = COARSE[near];
    first = BY_NEIGHBOURS + (Math.min(kind, 1) * 3 + Math.min(plane, 2)) * 22 + FINE[near];
    second =
        BY_DIRECTION
            + ((orientation * 5 + PAIR[scale(across, plane)]) * 5 + PAIR[scale(down, plane)]) * 3
            + (activity >> 1);
    third =
        BY_GUIDE + (kind * 10 + MEDIUM[scale(2 * guiding[index] + around, plane)]) * 6 + activity;
    fourth =
        BY_PLACE
            + ((kind * 5 + PAIR[scale(secondGuide.known[index], plane)]) * 5
                    + PAIR[scale(thirdGuide.known[index], plane)])
                * 3
            + (activity >> 1);
  }

  /**
   * Adds that one of the {@code left} coefficients of a cell, this one included, is significant.
   */
  void inFreshCell(int left) {
    fourth = FRESH_CELL + kind * 17 + left;
  }

  /** Picks weights for the bit after a coefficient's highest. */
  void refinement(int index, int plane) {
    significance(index, plane + 1);
    first += REFINEMENT;
    second += REFINEMENT;
    third += REFINEMENT;
    fourth += REFINEMENT;
  }

  /** The one weight for a later bit, of a magnitude that has {@code bits} so far. */
  int laterBit(int bits) {
    return LATER_BITS + kind * 3 + Math.min(bits >> 1, 3) - 1;
  }

  /** The one weight for whether a band has its highest bit in this plane. */
  int band() {
    return BAND + (kind * 2 + (guide.awake ? 1 : 0)) * 2 + (secondGuide.awake ? 1 : 0);
  }

  /** Picks weights for whether a cell, with its corner at {@code index}, wakes in this plane. */
  void cell(int cell, int index, int width, int height, int plane) {
    byte[] cells = band.cells;
    int stride = band.cellStride;
    int sides =
        age(cells[cell - 1], plane)
            + age(cells[cell + 1], plane)
            + age(cells[cell - stride], plane)
            + age(cells[cell + stride], plane);
    int corners =
        age(cells[cell - stride - 1], plane)
            + age(cells[cell - stride + 1], plane)
            + age(cells[cell + stride - 1], plane)
            + age(cells[cell + stride + 1], plane);
    int ring = sides == 0 ? 0 : ring(index, width, height);
    first = CELL_BY_RING + kind * 10 + MEDIUM[scale(ring, plane)];
    second = CELL_BY_CELLS + orientation * 17 + Math.min(sides + corners, 16);
    third =
        CELL_BY_GUIDE
            + ((kind * 4 + age(guide.cells[cell], plane)) * 4 + age(secondGuide.cells[cell], plane))
                * 4
            + age(thirdGuide.cells[cell], plane);
    fourth = CELL_BY_SIZE + Math.min(plane, 2) * 17 + width * height;
  }

  /** Picks weights for the sign of a coefficient that has just become significant. */
  void sign(int index, int plane) {
    byte[] signs = band.signs;
    int stride = band.stride;
    int above = index - stride;
    int below = index + stride;
    int across = signs[index - 1] + signs[index + 1] + 2;
    int down = signs[above] + signs[below] + 2;
    int farAcross = signs[index - 2] + signs[index + 2] + 2;
    int farDown = signs[above - stride] + signs[below + stride] + 2;
    int corners = signs[above - 1] + signs[above + 1] + signs[below - 1] + signs[below + 1];
    first = SIGN_BY_NEAR + ((Math.min(kind, 1) * 3 + orientation) * 5 + across) * 5 + down;
    second =
        SIGN_BY_FAR
            + ((orientation * 5 + farAcross) * 5 + farDown) * 5
            + Math.max(-2, Math.min(2, corners))
            + 2;
    third = SIGN_BY_GUIDE + agreement(guide, index, plane);
    fourth = SIGN_BY_SECOND + agreement(secondGuide, index, plane);
  }

  /** The sign that another band suggests, by how the neighbours' signs have agreed with its own. */
  private int agreement(Band other, int index, int plane) {
    byte[] own = band.signs;
    byte[] theirs = other.signs;
    int agreement = 0;
    if (theirs[index] != 0) {
      for (int row = index - band.stride; row <= index + band.stride; row += band.stride) {
        agreement +=
            own[row - 1] * theirs[row - 1]
                + own[row] * theirs[row]
                + own[row + 1] * theirs[row + 1];
      }
    }
    int suggestion = Math.max(-6, Math.min(6, agreement * theirs[index]));
    int size = Math.max(0, PAIR[scale(other.known[index], plane)] - 2);
    return ((kind == 0 ? orientation : 2 + kind) * 3 + size) * 13 + suggestion + 6;
  }

  /** The sum of the coefficients that touch the sides of a cell. */
  private int ring(int index, int width, int height) {
    int[] known = band.known;
    int stride = band.stride;
    int sum = 0;
    for (int x = 0; x < width; x++) {
      sum += known[index + x - stride] + known[index + x + height * stride];
    }
    for (int y = 0; y < height; y++) {
      sum += known[index + y * stride - 1] + known[index + y * stride + width];
    }
    return sum;
  }

  /** 0 for a dormant cell, 1 for one that woke in this plane or below, and up to 3 for earlier. */
  private static int age(int cell, int plane) {
    return cell == 0 ? 0 : Math.max(1, Math.min(cell - plane, 3));
  }

  private static int scale(int sum, int plane) {
    return Math.min(sum >> plane, 511) & 511;
  }
}
