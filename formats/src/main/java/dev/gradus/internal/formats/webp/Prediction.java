package dev.gradus.internal.formats.webp;

import java.io.IOException;

/** The modes of intra prediction (sections 11 and 12). Whole macroblocks use the first four. */
enum Prediction {
  DC,
  TRUE_MOTION,
  VERTICAL,
  HORIZONTAL,
  RIGHT_DOWN,
  VERTICAL_RIGHT,
  LEFT_DOWN,
  VERTICAL_LEFT,
  HORIZONTAL_DOWN,
  HORIZONTAL_UP;

  private static final int COUNT = values().length;

  /** The corner's place in a subblock's edge, which runs up the left and then along the top. */
  private static final int CORNER = 4;

  private static final int EDGE_LENGTH = 13;

  static Prediction readLuma(BoolDecoder in) throws IOException {
    if (in.read(156)) {
      return in.read(128) ? TRUE_MOTION : HORIZONTAL;
    }
    return in.read(163) ? VERTICAL : DC;
  }

  static Prediction readChroma(BoolDecoder in) throws IOException {
    if (!in.read(142)) {
      return DC;
    } else if (!in.read(114)) {
      return VERTICAL;
    }
    return in.read(183) ? TRUE_MOTION : HORIZONTAL;
  }

  @SuppressWarnings("EnumOrdinal") // The table is in the order of the constants.
  static Prediction readSubblock(BoolDecoder in, Prediction above, Prediction left)
      throws IOException {
    int[] table = Vp8Tables.MODE_PROBABILITIES;
    int tree = (above.ordinal() * COUNT + left.ordinal()) * (COUNT - 1);
    if (!in.read(table[tree])) {
      return DC;
    } else if (!in.read(table[tree + 1])) {
      return TRUE_MOTION;
    } else if (!in.read(table[tree + 2])) {
      return VERTICAL;
    } else if (!in.read(table[tree + 3])) {
      if (!in.read(table[tree + 4])) {
        return HORIZONTAL;
      }
      return in.read(table[tree + 5]) ? VERTICAL_RIGHT : RIGHT_DOWN;
    } else if (!in.read(table[tree + 6])) {
      return LEFT_DOWN;
    } else if (!in.read(table[tree + 7])) {
      return VERTICAL_LEFT;
    }
    return in.read(table[tree + 8]) ? HORIZONTAL_UP : HORIZONTAL_DOWN;
  }

  void fillMacroblock(Vp8Plane plane, int left, int top) {
    int size = plane.macroblockSize();
    int mean = this == DC ? edgeMean(plane, left, top) : 0;
    int corner = plane.get(left - 1, top - 1);
    for (int y = top; y < top + size; y++) {
      for (int x = left; x < left + size; x++) {
        int predicted =
            switch (this) {
              case TRUE_MOTION -> plane.get(left - 1, y) + plane.get(x, top - 1) - corner;
              case VERTICAL -> plane.get(x, top - 1);
              case HORIZONTAL -> plane.get(left - 1, y);
              default -> mean;
            };
        plane.set(x, y, predicted);
      }
    }
  }

  /** The mean of those edges that lie within the picture. */
  private static int edgeMean(Vp8Plane plane, int left, int top) {
    int size = plane.macroblockSize();
    int count = size * (Integer.signum(left) + Integer.signum(top));
    int sum = 0;
    for (int at = 0; at < size; at++) {
      sum +=
          (top > 0 ? plane.get(left + at, top - 1) : 0)
              + (left > 0 ? plane.get(left - 1, top + at) : 0);
    }
    return count == 0 ? 128 : (sum + count / 2) / count;
  }

  void fillSubblock(Vp8Plane plane, int left, int top) {
    int[] edge = new int[EDGE_LENGTH];
    // What lies above and to the right of the last column is taken from above the macroblock.
    int rowAboveRight = left % 16 == 12 ? (top & ~15) - 1 : top - 1;
    edge[CORNER] = plane.get(left - 1, top - 1);
    for (int at = 0; at < 4; at++) {
      edge[CORNER - 1 - at] = plane.get(left - 1, top + at);
      edge[CORNER + 1 + at] = plane.get(left + at, top - 1);
      edge[CORNER + 5 + at] = plane.get(left + 4 + at, rowAboveRight);
    }
    for (int at = 0; at < 16; at++) {
      plane.set(left + at % 4, top + at / 4, predict(edge, at % 4, at / 4));
    }
  }

  private int predict(int[] edge, int x, int y) {
    return switch (this) {
      case DC ->
          (edge[0] + edge[1] + edge[2] + edge[3] + edge[5] + edge[6] + edge[7] + edge[8] + 4) >> 3;
      case TRUE_MOTION -> edge[3 - y] + edge[5 + x] - edge[CORNER];
      case VERTICAL -> around(edge, 5 + x);
      case HORIZONTAL -> around(edge, 3 - y);
      case RIGHT_DOWN -> around(edge, CORNER + x - y);
      case LEFT_DOWN -> around(edge, 6 + x + y);
      case VERTICAL_RIGHT -> 2 * x - y < -1 ? around(edge, 5 - y) : halves(edge, 9 + 2 * x - y);
      case VERTICAL_LEFT -> x == 3 && y > 1 ? around(edge, 8 + y) : halves(edge, 11 + 2 * x + y);
      case HORIZONTAL_DOWN -> 2 * y - x < -1 ? around(edge, 3 + x) : halves(edge, 7 - 2 * y + x);
      case HORIZONTAL_UP -> x + 2 * y > 5 ? edge[0] : halves(edge, 5 - 2 * y - x);
    };
  }

  /** The edge at a place counted in half samples. */
  private static int halves(int[] edge, int place) {
    int at = place / 2;
    return place % 2 == 0 ? around(edge, at) : (edge[at] + edge[at + 1] + 1) >> 1;
  }

  private static int around(int[] edge, int at) {
    return (edge[Math.max(0, at - 1)] + 2 * edge[at] + edge[Math.min(EDGE_LENGTH - 1, at + 1)] + 2)
        >> 2;
  }
}
