package dev.gradus.internal.bench.giant;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;

/**
 * A square RGB picture of any size that is like a photo at both ends of the scale: a photo
 * stretched over the whole, plus that photo's own fine detail, repeated at its own size.
 */
final class Enlargement {
  private static final int DETAIL_REACH = 4;

  private final Raster photo;
  private final Raster detail;
  private final int side;

  Enlargement(Raster photo, int side) {
    this.photo = photo;
    this.side = side;
    this.detail = new Raster(photo.region(), 3);
    for (int channel = 0; channel < 3; channel++) {
      for (int y = 0; y < photo.height(); y++) {
        for (int x = 0; x < photo.width(); x++) {
          int around =
              at(channel, x - DETAIL_REACH, y)
                  + at(channel, x + DETAIL_REACH, y)
                  + at(channel, x, y - DETAIL_REACH)
                  + at(channel, x, y + DETAIL_REACH);
          detail.channel(channel)[detail.index(x, y)] = at(channel, x, y) - (around + 2) / 4;
        }
      }
    }
  }

  int side() {
    return side;
  }

  /** The samples of a region, which may reach past the picture. */
  Raster render(Region region) {
    Raster part = new Raster(region, 3);
    for (int channel = 0; channel < 3; channel++) {
      int[] samples = part.channel(channel);
      for (int y = region.y(); y < region.bottom(); y++) {
        int detailRow = detail.index(0, y % photo.height());
        for (int x = region.x(); x < region.right(); x++) {
          int sample =
              stretched(channel, x, y) + detail.channel(channel)[detailRow + x % photo.width()];
          samples[part.index(x, y)] = Math.max(0, Math.min(255, sample));
        }
      }
    }
    return part;
  }

  private int stretched(int channel, int x, int y) {
    double across = (double) x * photo.width() / side;
    double down = (double) y * photo.height() / side;
    int left = (int) across;
    int top = (int) down;
    double upper = mix(at(channel, left, top), at(channel, left + 1, top), across - left);
    double lower = mix(at(channel, left, top + 1), at(channel, left + 1, top + 1), across - left);
    return (int) (mix(upper, lower, down - top) + 0.5);
  }

  private static double mix(double from, double to, double share) {
    return from + (to - from) * share;
  }

  private int at(int channel, int x, int y) {
    return photo.get(
        channel,
        Math.max(0, Math.min(photo.width() - 1, x)),
        Math.max(0, Math.min(photo.height() - 1, y)));
  }
}
