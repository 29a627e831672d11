package dev.gradus.internal.transform.stockwell;

import dev.gradus.raster.Region;
import java.util.ArrayList;
import java.util.List;

/**
 * The coefficients of one pair of octaves: a node of the directed graph of section 4.2.
 *
 * @param children the subbands that are one octave finer across, or down
 */
record Subband(Region area, List<Region> children) {
  /**
   * A tile's subbands, each after both its parents.
   *
   * @param whole false to leave out those that make up the next level's picture
   */
  static List<Subband> inGraphOrder(int width, int height, boolean whole) {
    List<Octave> across = Octave.all(width);
    List<Octave> down = Octave.all(height);
    List<Subband> subbands = new ArrayList<>();
    for (int depth = 0; depth < across.size() + down.size() - 1; depth++) {
      for (int j = Math.max(0, depth - across.size() + 1); j <= depth && j < down.size(); j++) {
        int i = depth - j;
        Region area = area(across.get(i), down.get(j));
        if (whole || area.x() >= Octave.lowerHalf(width) || area.y() >= Octave.lowerHalf(height)) {
          List<Region> children = new ArrayList<>();
          if (i + 1 < across.size()) {
            children.add(area(across.get(i + 1), down.get(j)));
          }
          if (j + 1 < down.size()) {
            children.add(area(across.get(i), down.get(j + 1)));
          }
          subbands.add(new Subband(area, children));
        }
      }
    }
    return subbands;
  }

  private static Region area(Octave across, Octave down) {
    return new Region(across.start(), down.start(), across.length(), down.length());
  }
}
