package dev.gradus.internal.render;

import dev.gradus.internal.page.PageHeader;
import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Raster;
import java.util.Arrays;

/**
 * Restores what the encoder took out of a page: the channels of grey that was saved as RGB, an
 * alpha that is opaque throughout, and the page's own white in place of a bilevel codec's 255.
 */
record Presentation(PixelFormat format, boolean bilevel) {
  private static final int WHITE = 255;

  static Presentation of(PageHeader header, boolean exact) {
    PixelFormat page = header.info().format();
    return new Presentation(
        header.isBilevel() && !exact ? PixelFormat.unsigned(8, page.channels()) : page,
        header.isBilevel());
  }

  /** The picture in this format. It may change {@code coded}, and share arrays between channels. */
  Raster apply(Raster coded) {
    if (bilevel && format.maximum() != WHITE) {
      int[] samples = coded.channel(0);
      int white = format.maximum();
      for (int index = 0; index < samples.length; index++) {
        samples[index] = (samples[index] >> 7) * white;
      }
    }
    int[][] channels = new int[format.channels()][];
    for (int channel = 0; channel < channels.length; channel++) {
      channels[channel] = coded.channel(coded.channels() >= 3 ? Math.min(channel, 2) : 0);
    }
    if (coded.channels() % 2 == 0) {
      channels[channels.length - 1] = coded.channel(coded.channels() - 1);
    } else if (format.hasAlpha()) {
      channels[channels.length - 1] = new int[channels[0].length];
      Arrays.fill(channels[channels.length - 1], format.maximum());
    }
    return new Raster(coded.region(), channels);
  }
}
