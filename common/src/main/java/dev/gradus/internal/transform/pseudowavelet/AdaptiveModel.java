package dev.gradus.internal.transform.pseudowavelet;

import dev.gradus.internal.entropy.LogOdds;
import java.util.Arrays;

/**
 * Adds up log-odds from three sources, and lets each learn from the error of the sum:
 *
 * <ul>
 *   <li>a trained {@link Network}, which knows what strokes look like;
 *   <li>a weight for every five pixels of the window, which find the period of a halftone;
 *   <li>the history of each patch seen before, in three sizes, which remembers glyphs.
 * </ul>
 *
 * <p>Log-odds are in units of 2<sup>-16</sup>.
 */
final class AdaptiveModel implements PixelModel {
  // Rates of learning, in the units that learn() gives them.
  private static final int STRIP_RATE = 400;
  private static final int HISTORY_RATE = 1000;
  private static final int OUTPUT_RATE = 192;
  private static final int TRUST_RATE = 128;

  /** A layer starts out learning three times as fast, and twice as fast after this many steps. */
  private static final int YOUTH = 2000;

  /** Only the histories learn from a smaller error, which saves half the work. */
  private static final int SMALL_ERROR = 600;

  /** What each pixel of a small patch's history is first thought to say. */
  private static final int FIRST_WEIGHT = 2000;

  private static final int PATCHES = 3;
  private static final int[] MASKS = {
    rows(-1, -1), rows(1, 2), rows(1, 0), rows(-1, -1),
    rows(-1, 1), rows(2, 3), rows(3, 2), rows(1, -1),
    rows(-1, 4), rows(5, 5), rows(5, 5), rows(4, 4)
  };

  /** A history counts ones in its low three bits and zeros in the next three. */
  private static final int HISTORIES = 64;

  private static final int[] NEXT_HISTORY = new int[2 * HISTORIES];

  static {
    for (int history = 0; history < HISTORIES; history++) {
      int ones = history & 7;
      int zeros = history >> 3;
      NEXT_HISTORY[2 * history] = zeros < 7 ? history + 8 : ones > 1 ? history - 1 : history;
      NEXT_HISTORY[2 * history + 1] = ones < 7 ? history + 1 : zeros > 1 ? history - 8 : history;
    }
  }

  private final Network network;
  private final int[] outputs;
  private final int[] hidden = new int[Network.UNITS];
  private final int[] strips = new int[ROWS * 3 * 32];
  private final int[] historyWeights = new int[PATCHES * HISTORIES];
  private final int[] trust = new int[PATCHES + 1];
  private final char[] slots;
  private final int slotShift;
  private final int[] hashes = new int[PATCHES];
  private final int[] histories = new int[PATCHES];
  private int[] window = new int[0];
  private int seen;
  private int prior;
  private int chance;
  private int updates;

  AdaptiveModel(Layer layer, int pixels) {
    network = Network.of(layer);
    outputs = network.outputs();
    int slotBits = Math.min(17, 34 - Integer.numberOfLeadingZeros(pixels));
    slots = new char[1 << slotBits];
    slotShift = 32 - slotBits;
    Arrays.fill(trust, 1 << 16);
    for (int index = 0; index < historyWeights.length; index++) {
      int ones = index & 7;
      int zeros = index >> 3 & 7;
      historyWeights[index] =
          (ones - zeros) * FIRST_WEIGHT * (1 + index / HISTORIES) * (ones * zeros == 0 ? 2 : 1);
    }
  }

  private static int rows(int upperReach, int lowerReach) {
    return reach(upperReach) << 16 | reach(lowerReach);
  }

  private static int reach(int columns) {
    return columns < 0 ? 0 : ((2 << 2 * columns) - 1) << (7 - columns);
  }

  @Override
  public int predict(int[] window) {
    this.window = window;
    int sum = 0;
    seen = 0;
    int first = window[0] << 16 | window[1];
    int second = window[2] << 16 | window[3];
    int third = window[4] << 16 | window[5];
    int fourth = window[6] << 16 | window[7];
    for (int patch = 0; patch < PATCHES; patch++) {
      int hash = LogOdds.hash(patch + 1, first & MASKS[4 * patch]);
      hash = LogOdds.hash(hash, second & MASKS[4 * patch + 1]);
      hash = LogOdds.hash(hash, third & MASKS[4 * patch + 2]);
      hash = LogOdds.hash(hash, fourth & MASKS[4 * patch + 3]);
      int history = slots[hash >>> slotShift] ^ (hash & 0x3ff) << 6;
      history &= (history - HISTORIES) >> 31;
      hashes[patch] = hash;
      histories[patch] = history;
      seen += -history >>> 31;
      sum += historyWeights[patch * HISTORIES + history];
    }
    for (int row = 0; row < ROWS; row++) {
      int pixels = window[row];
      sum += strips[96 * row + (pixels & 31)];
      sum += strips[96 * row + 32 + (pixels >> 5 & 31)];
      sum += strips[96 * row + 64 + (pixels >> 10)];
    }
    prior = Math.max(-2047, Math.min(2047, network.evaluate(window, outputs, hidden) >> 10));
    sum += (prior * trust[seen]) >> 6;
    chance = LogOdds.chance(sum);
    return chance;
  }

  @Override
  public void learn(int pixel) {
    int error = (pixel << 16) - chance;
    for (int patch = 0; patch < PATCHES; patch++) {
      int hash = hashes[patch];
      int history = histories[patch];
      slots[hash >>> slotShift] = (char) ((hash & 0x3ff) << 6 | NEXT_HISTORY[2 * history + pixel]);
      historyWeights[patch * HISTORIES + history] += (error * HISTORY_RATE + 0x8000) >> 16;
    }
    if (Math.abs(error) < SMALL_ERROR) {
      return;
    }
    trust[seen] += ((error >> 4) * prior >> 4) * TRUST_RATE + 0x4000 >> 14;
    int boost = 16 + 32 * YOUTH / (YOUTH + updates++);
    int scaled = error * boost >> 4;
    int step = (scaled >> 4) * STRIP_RATE + 0x800 >> 12;
    for (int row = 0; row < ROWS; row++) {
      int pixels = window[row];
      strips[96 * row + (pixels & 31)] += step;
      strips[96 * row + 32 + (pixels >> 5 & 31)] += step;
      strips[96 * row + 64 + (pixels >> 10)] += step;
    }
    int rate = scaled * OUTPUT_RATE >> 12;
    for (int unit = 0; unit < Network.UNITS; unit++) {
      outputs[unit] += (rate * hidden[unit] + 0x1000) >> 13;
    }
  }
}
