package dev.gradus.internal.bandwidth;

import dev.gradus.Transform;
import dev.gradus.client.Page;
import dev.gradus.internal.measure.Similarity;
import dev.gradus.raster.Metadata;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The complete picture of a view, which scores partial ones. PSNR is over every sample but voids,
 * and SSIM over the brightness at screen size. A black-and-white page has both at screen size.
 */
final class Reference {
  private static final Region SCREEN = Region.of(1920, 1080);
  private static final Region THUMBNAIL = Region.of(260, 260);
  private static final double[] LUMA = {0.299, 0.587, 0.114};

  private final PixelFormat format;
  private final Raster exact;
  private final boolean bilevel;
  private final BitSet voids = new BitSet();

  /** The value that is shown as black, and how far above it white is. */
  private final double black;

  private final double span;
  private final double peak;
  private final double[][] screen;
  private final double[][] outline;
  private final double outlineVariance;

  /**
   * The quality of one picture.
   *
   * @param recognisable whether it has 25 dB, or as a thumbnail half the variance of the exact one
   */
  record Score(double psnr, double ssim, boolean recognisable) {}

  Reference(Page page, PageInfo info, Raster exact) {
    this.format = info.format();
    this.exact = exact;
    this.bilevel = page.transform() == Transform.PSEUDOWAVELET;
    boolean stretched = !bilevel && format.channels() == 1 && format.bits() > 8;
    this.black = stretched ? page.lowest() : 0;
    double range = stretched ? page.highest() - page.lowest() : format.maximum();
    this.span = range > 0 && Double.isFinite(range) ? range : 1;
    this.peak = page.peak();
    int[] first = exact.channel(0);
    for (int at = 0; at < first.length; at++) {
      double value = format.value(first[at]);
      voids.set(at, !Double.isFinite(value) || (info.nodata() != null && value == info.nodata()));
    }
    this.screen = brightness(exact, format, SCREEN);
    this.outline = brightness(exact, format, THUMBNAIL);
    double[] greys = Arrays.stream(outline).flatMapToDouble(Arrays::stream).toArray();
    double mean = Arrays.stream(greys).sum() / greys.length;
    this.outlineVariance =
        Arrays.stream(greys).map(grey -> Math.pow(grey - mean, 2)).sum() / greys.length;
  }

  /** Scores a picture; without {@code withSsim}, which takes most of the time, that is NaN. */
  Score score(Raster picture, PixelFormat pictureFormat, boolean withSsim) {
    double[][] seen = bilevel || withSsim ? brightness(picture, pictureFormat, SCREEN) : screen;
    double psnr = bilevel ? Similarity.psnr(screen, seen, 1) : psnr(picture);
    boolean recognisable =
        psnr >= 25
            || Similarity.psnr(outline, brightness(picture, pictureFormat, THUMBNAIL), 1)
                >= Similarity.psnr(outlineVariance / 2, 1);
    return new Score(psnr, withSsim ? Similarity.ssim(screen, seen, 1) : Double.NaN, recognisable);
  }

  /** A small 8-bit copy of a picture, in grey or colour. */
  PageSource thumbnail(Raster picture, PixelFormat pictureFormat) {
    int[][] channels = new int[picture.channels() >= 3 ? 3 : 1][];
    Region size = Region.of(0, 0);
    for (int channel = 0; channel < channels.length; channel++) {
      double[][] rows = shrink(picture, channel, pictureFormat, THUMBNAIL);
      size = Region.of(rows[0].length, rows.length);
      channels[channel] =
          Arrays.stream(rows)
              .flatMapToDouble(Arrays::stream)
              .mapToInt(share -> (int) Math.max(0, Math.min(255, Math.round(255 * share))))
              .toArray();
    }
    return PageSource.of(
        new PageInfo(size.width(), size.height(), PixelFormat.unsigned(8, channels.length)),
        Metadata.NONE,
        new Raster(size, channels));
  }

  private double psnr(Raster picture) {
    double squares = 0;
    for (int channel = 0; channel < exact.channels(); channel++) {
      int[] truth = exact.channel(channel);
      int[] shown = picture.channel(channel);
      for (int at = 0; at < truth.length; at++) {
        double error = voids.get(at) ? 0 : value(shown[at], format) - value(truth[at], format);
        squares += error * error;
      }
    }
    double count = (double) (exact.region().area() - voids.cardinality()) * exact.channels();
    return squares == 0 ? Double.POSITIVE_INFINITY : Similarity.psnr(squares / count, peak);
  }

  private double[][] brightness(Raster picture, PixelFormat pictureFormat, Region frame) {
    double[][] first = shrink(picture, 0, pictureFormat, frame);
    if (picture.channels() >= 3) {
      double[][] green = shrink(picture, 1, pictureFormat, frame);
      double[][] blue = shrink(picture, 2, pictureFormat, frame);
      for (int y = 0; y < first.length; y++) {
        for (int x = 0; x < first[y].length; x++) {
          first[y][x] = LUMA[0] * first[y][x] + LUMA[1] * green[y][x] + LUMA[2] * blue[y][x];
        }
      }
    }
    return first;
  }

  /** The means, from 0 for black to 1 for white, of the smallest square cells that fit a frame. */
  private double[][] shrink(Raster picture, int channel, PixelFormat pictureFormat, Region frame) {
    int width = picture.width();
    int height = picture.height();
    int cell = 1 + Math.max((width - 1) / frame.width(), (height - 1) / frame.height());
    double[][] means = new double[(height - 1) / cell + 1][(width - 1) / cell + 1];
    int[] samples = picture.channel(channel);
    double white = bilevel ? pictureFormat.maximum() : span;
    for (int y = 0; y < height; y++) {
      double[] row = means[y / cell];
      for (int column = 0; column < row.length; column++) {
        int cellWidth = Math.min(cell, width - column * cell);
        int start = y * width + column * cell;
        double sum = 0;
        for (int at = start; at < start + cellWidth; at++) {
          sum += voids.get(at) ? 0 : value(samples[at], pictureFormat) - black;
        }
        row[column] += sum / (white * cellWidth * Math.min(cell, height - y / cell * cell));
      }
    }
    return means;
  }

  /** An early picture may show a void where there is none. */
  private double value(int sample, PixelFormat sampleFormat) {
    double value = sampleFormat.value(sample);
    return Double.isFinite(value) ? value : black;
  }
}
