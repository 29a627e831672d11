package dev.gradus.internal.transform.pseudowavelet;

/**
 * A trained network with one hidden layer, whose inputs are the 8 x 9 pixels in the middle of a
 * window. What a row adds to all hidden units is looked up whole, two units to an int.
 */
final class Network {
  static final int COUNT = 6;
  static final int UNITS = 32;
  static final int PAIRS = UNITS / 2;
  static final int ROW_INPUTS = 9;
  static final int INPUTS = PixelModel.ROWS * ROW_INPUTS;

  /** A weight is written as the character this far above it, and lies within a range of zero. */
  static final int ZERO = 'P';

  static final int RANGE = 45;

  /** A unit is written as its inputs' weights, its bias, and two digits of its output's weight. */
  static final int UNIT_CHARACTERS = INPUTS + 3;

  /** The sign bits of a pair of units, which are set where they are not negative. */
  private static final int SIGNS = 0x80008000;

  private static final Network[] BUILT = new Network[COUNT];

  private final int[] sums = new int[(PixelModel.ROWS << ROW_INPUTS) * PAIRS];
  private final int[] outputs = new int[UNITS];

  private Network(int index) {
    for (int unit = 0; unit < UNITS; unit++) {
      int start = (index * UNITS + unit) * UNIT_CHARACTERS;
      int pair = unit % PAIRS;
      int shift = unit / PAIRS * 16;
      for (int input = 0; input < INPUTS; input++) {
        int entry = (input / ROW_INPUTS << ROW_INPUTS) + (1 << input % ROW_INPUTS);
        sums[entry * PAIRS + pair] += weight(start + input) << shift;
      }
      sums[pair] += (weight(start + INPUTS) + 0x8000) << shift;
      outputs[unit] = (weight(start + INPUTS + 1) * 64 + weight(start + INPUTS + 2)) << 4;
    }
    // The other entries are sums of those of their bits. Row 0 carries the bias, once.
    for (int entry = 1; entry < PixelModel.ROWS << ROW_INPUTS; entry++) {
      int bits = entry & ((1 << ROW_INPUTS) - 1);
      int lowest = bits & -bits;
      for (int pair = 0; pair < PAIRS && bits != lowest; pair++) {
        sums[entry * PAIRS + pair] =
            sums[(entry - lowest) * PAIRS + pair] + sums[(entry - bits + lowest) * PAIRS + pair];
      }
    }
    for (int at = PAIRS; at < PAIRS << ROW_INPUTS; at++) {
      sums[at] += sums[at % PAIRS];
    }
  }

  /**
   * The four finest layers have a network each; the rest share one for rows and one for columns.
   */
  static int index(Layer layer) {
    return layer.rank() < COUNT ? layer.rank() : COUNT - 2 + (layer.rank() & 1);
  }

  static Network of(Layer layer) {
    // Threads may race to build one; its final fields make that harmless.
    Network network = BUILT[index(layer)];
    if (network == null) {
      network = new Network(index(layer));
      BUILT[index(layer)] = network;
    }
    return network;
  }

  /** The pixels of a window's row that are inputs. */
  static int inputs(int row) {
    return row >>> 3 & ((1 << ROW_INPUTS) - 1);
  }

  /** A copy of the trained weights of the hidden units' outputs. */
  int[] outputs() {
    return outputs.clone();
  }

  /** Sets the hidden units' values, and returns their weighted sum. */
  int evaluate(int[] window, int[] weights, int[] hidden) {
    int row0 = entry(0, window);
    int row1 = entry(1, window);
    int row2 = entry(2, window);
    int row3 = entry(3, window);
    int row4 = entry(4, window);
    int row5 = entry(5, window);
    int row6 = entry(6, window);
    int row7 = entry(7, window);
    int total = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
      int both =
          (sums[row0 + pair] + sums[row1 + pair])
              + (sums[row2 + pair] + sums[row3 + pair])
              + (sums[row4 + pair] + sums[row5 + pair])
              + (sums[row6 + pair] + sums[row7 + pair]);
      int positive = both & SIGNS;
      both &= positive - (positive >>> 15);
      hidden[pair] = both & 0xffff;
      hidden[pair + PAIRS] = both >>> 16;
      total += (both & 0xffff) * weights[pair] + (both >>> 16) * weights[pair + PAIRS];
    }
    return total;
  }

  private static int entry(int row, int[] window) {
    return ((row << ROW_INPUTS) + inputs(window[row])) * PAIRS;
  }

  private static int weight(int index) {
    return TrainedWeights.TEXT.charAt(index) - ZERO;
  }
}
