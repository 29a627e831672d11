package dev.gradus.internal.transform.palette;

import dev.gradus.internal.entropy.BitCoder;
import java.util.Arrays;

/**
 * Spells out a colour that no guess has hit: channel by channel, green first, each from its highest
 * bit. A tree holds the spellings of the palette's colours, so that one of those takes a decision
 * only where the tree forks.
 */
final class ColourCoder {
  /** The tree holds the colours with numbers below this. */
  private static final int TREE_COLOURS = 1 << 12;

  /** The tree's root is node 1; spellings that leave the tree stay at this node. */
  private static final int OUTSIDE = 0;

  private final Palette palette;
  private final Evidence evidence;
  private final BitCoder coder;
  private final int range;
  private final int bits;
  private final int[] pixel;
  private int[] children = new int[1 << 10];
  private int nodes = 2;
  private int planted;

  /** Whether each of the latest colours was in the tree. */
  private int history;

  ColourCoder(Palette palette, int range, Evidence evidence, BitCoder coder) {
    this.palette = palette;
    this.range = range;
    this.evidence = evidence;
    this.coder = coder;
    bits = 32 - Integer.numberOfLeadingZeros(range);
    pixel = new int[palette.channels];
  }

  /** Codes a pixel's samples, whose number in the palette is {@code truth}; returns that number. */
  int code(Neighbours around, int[] samples, int truth) {
    while (planted < Math.min(palette.size(), TREE_COLOURS)) {
      plant(planted++);
    }
    evidence.add(8, history & 15, 0);
    evidence.add(
        9,
        32 - Integer.numberOfLeadingZeros(palette.size() - around.west),
        32 - Integer.numberOfLeadingZeros(palette.size() - around.north));
    boolean inTree = evidence.code(coder, truth != Palette.UNKNOWN && truth < planted);
    history = 2 * history + (inTree ? 1 : 0);

    int node = 1;
    int planarMiss = 0;
    int smoothMiss = 0;
    for (int step = 0; step < palette.channels; step++) {
      int channel = channel(step);
      int west = palette.sample(around.west, channel);
      int north = palette.sample(around.north, channel);
      int northWest = palette.sample(around.northWest, channel);
      int northEast = palette.sample(around.northEast, channel);
      int ahead = palette.sample(around.ahead(), channel);
      int planar =
          Math.max(
              Math.min(west, north), Math.min(Math.max(west, north), west + north - northWest));
      int smooth =
          switch (around.phase) {
            case 1 -> (2 * (west + ahead + north) - northWest - northEast + 2) >> 2;
            case 2 -> (3 * (north + ahead) + 2 * (north + west - northWest) + 4) >> 3;
            case 3 -> (3 * (west + north) - northWest + northEast + 2 * ahead + 4) >> 3;
            default -> (2 * west + north + northEast + 2) >> 2;
          };
      boolean follows = step > 0 && step < 3 && palette.channels >= 3;
      int spread =
          follows
              ? Math.abs(smoothMiss)
              : Math.abs(west - north) + Math.abs(north - northEast) + Math.abs(smooth - ahead);
      int value = 0;
      for (int bit = bits - 1; bit >= 0; bit--) {
        int middle = value | (1 << bit);
        boolean high;
        if (middle > range || (inTree && children[2 * node + 1] == OUTSIDE)) {
          high = false;
        } else if (inTree && children[2 * node] == OUTSIDE) {
          high = true;
        } else {
          int place = (((inTree ? 4 : 0) + step) << 5) + bit;
          int fromPlanar = distance(planar + (follows ? planarMiss : 0) - middle);
          int fromSmooth = distance(smooth + (follows ? smoothMiss : 0) - middle);
          evidence.add(10, fromSmooth, magnitude(spread) * 2 + (follows ? 1 : 0));
          evidence.add(11, fromPlanar, place);
          evidence.add(12, (fromPlanar >> 1) * 64 + (fromSmooth >> 1), around.phase);
          if (inTree) {
            evidence.add(13, node, 0);
            evidence.add(14, node, around.west);
            evidence.add(15, node, around.north);
            evidence.add(16, node, fromSmooth >> 1);
          } else {
            evidence.add(17, middle, place);
            evidence.add(18, middle, step == 0 ? 0 : pixel[channel(step - 1)] * 4 + step);
            evidence.add(19, distance((follows ? pixel[channel(step - 1)] : west) - middle), step);
            evidence.add(
                20,
                distance(west + north - northWest + (follows ? planarMiss : 0) - middle),
                place);
          }
          high = evidence.code(coder, samples[channel] >= middle);
        }
        value = high ? middle : value;
        node = children[2 * node + (high ? 1 : 0)];
      }
      pixel[channel] = value;
      planarMiss = value - planar;
      smoothMiss = value - smooth;
    }
    return palette.add(pixel);
  }

  private int channel(int step) {
    return palette.channels >= 3 && step < 2 ? 1 - step : step;
  }

  private void plant(int colour) {
    if (2 * (nodes + bits * palette.channels) > children.length) {
      children = Arrays.copyOf(children, 2 * children.length);
    }
    int node = 1;
    for (int step = 0; step < palette.channels; step++) {
      for (int bit = bits - 1; bit >= 0; bit--) {
        int branch = 2 * node + ((palette.sample(colour, channel(step)) >> bit) & 1);
        if (children[branch] == OUTSIDE) {
          children[branch] = nodes++;
        }
        node = children[branch];
      }
    }
  }

  /** A difference on a scale of half octaves: from 0 up, or from -1 down. */
  private static int distance(int difference) {
    int sign = difference >> 31;
    return magnitude(difference ^ sign) ^ sign;
  }

  /** 0, 1, 2, 3, then two steps for each octave. */
  private static int magnitude(int value) {
    int octave = 30 - Integer.numberOfLeadingZeros(value);
    return octave <= 0 ? value : 2 * octave + (value >> octave);
  }
}
