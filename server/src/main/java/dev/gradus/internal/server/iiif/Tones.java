package dev.gradus.internal.server.iiif;

import dev.gradus.internal.formats.OutputFormat;
import dev.gradus.internal.page.PageHeader;
import dev.gradus.internal.page.Values;
import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Raster;

/**
 * Turns a page's samples into the 8-bit channels of a returned image. Measurements, such as
 * heights, are spread from the page's lowest to its highest, alike in every tile. Voids are
 * transparent, and whatever is transparent lies on white where the image has no alpha.
 */
final class Tones {
  private static final int WHITE = 255;

  private final Values values;
  private final PixelFormat source;
  private final int colours;
  private final boolean alpha;
  private final double black;
  private final double gain;

  /**
   * @param source the format of the rendered picture
   */
  Tones(PageHeader header, PixelFormat source, ImageRequest request) {
    this.values = header.values();
    this.source = source;
    this.colours = source.channels() >= 3 && request.quality().keepsColour() ? 3 : 1;
    this.alpha =
        (source.hasAlpha() || values.voids() != null)
            && request.format() == OutputFormat.PNG
            && request.quality() != Quality.BITONAL;
    boolean spread = isMeasurement() && values.span() > 0;
    this.black = spread ? source.value(values.lowest()) : 0;
    this.gain = WHITE / (spread ? values.span() : source.isFloat() ? 1 : source.maximum());
  }

  int channels() {
    return colours + (alpha ? 1 : 0);
  }

  /** Fills a row for each channel from a row of a stripe. */
  void convert(Raster stripe, int y, int[][] rows) {
    int start = stripe.index(0, y);
    for (int x = 0; x < stripe.width(); x++) {
      int index = start + x;
      int opacity = opacity(stripe, index);
      for (int channel = 0; channel < colours; channel++) {
        int tone =
            colours == 1 && source.channels() >= 3
                ? luma(stripe, index)
                : tone(stripe, channel, index);
        rows[channel][x] =
            alpha || opacity == WHITE
                ? tone
                : WHITE - ((WHITE - tone) * opacity + WHITE / 2) / WHITE;
      }
      if (alpha) {
        rows[colours][x] = opacity;
      }
    }
  }

  /** A deep band counts as a scan if it has no voids and uses the upper half of its range. */
  private boolean isMeasurement() {
    return source.channels() == 1
        && source.bits() > 8
        && (source.kind() != PixelFormat.Kind.UNSIGNED
            || values.voids() != null
            || values.highest() < source.maximum() / 2);
  }

  private int opacity(Raster stripe, int index) {
    if (values.isVoid(stripe.channel(0)[index])) {
      return 0;
    }
    return source.hasAlpha() ? tone(stripe, source.channels() - 1, index) : WHITE;
  }

  /** The weights of ITU-R BT.601, in 256ths. */
  private int luma(Raster stripe, int index) {
    return (77 * tone(stripe, 0, index)
            + 150 * tone(stripe, 1, index)
            + 29 * tone(stripe, 2, index)
            + 128)
        >> 8;
  }

  private int tone(Raster stripe, int channel, int index) {
    int tone = (int) ((source.value(stripe.channel(channel)[index]) - black) * gain + 0.5);
    return Math.max(0, Math.min(WHITE, tone));
  }
}
