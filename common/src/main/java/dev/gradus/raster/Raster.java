package dev.gradus.raster;

import dev.gradus.GradusException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The samples of one region of a picture: an array for each channel, row by row. A float sample is
 * held as its raw bits.
 */
public final class Raster {
  private static final int MAX_SAMPLES = Integer.MAX_VALUE - 8;

  private final Region region;
  private final int[][] channels;

  /** A raster of zeros. */
  public Raster(Region region, int channels) {
    if (region.area() > MAX_SAMPLES) {
      throw new GradusException(
          region.width() + "x" + region.height() + " pixels are too many to hold at once");
    }
    this.region = region;
    this.channels = new int[channels][];
    for (int channel = 0; channel < channels; channel++) {
      this.channels[channel] = new int[region.width() * region.height()];
    }
  }

  /** A raster over these arrays, which are not copied. */
  public Raster(Region region, int[]... channels) {
    for (int[] channel : channels) {
      if (channel.length != region.area()) {
        throw new IllegalArgumentException(channel.length + " samples do not fill " + region);
      }
    }
    this.region = region;
    this.channels = channels;
  }

  /** Where the samples lie in their picture. */
  public Region region() {
    return region;
  }

  public int width() {
    return region.width();
  }

  public int height() {
    return region.height();
  }

  public int channels() {
    return channels.length;
  }

  /** The live samples of a channel. */
  public int[] channel(int channel) {
    return channels[channel];
  }

  /** The place in a channel's array of the picture's column {@code x} and row {@code y}. */
  public int index(int x, int y) {
    return (y - region.y()) * region.width() + x - region.x();
  }

  /** The sample at the picture's column {@code x} and row {@code y}. */
  public int get(int channel, int x, int y) {
    return channels[channel][index(x, y)];
  }

  /** Copies the samples that {@code source} has in common with this raster. */
  public void paste(Raster source) {
    Region shared = region.intersect(source.region);
    if (shared.isEmpty()) {
      return;
    }
    for (int channel = 0; channel < channels.length; channel++) {
      for (int y = shared.y(); y < shared.bottom(); y++) {
        System.arraycopy(
            source.channels[channel],
            source.index(shared.x(), y),
            channels[channel],
            index(shared.x(), y),
            shared.width());
      }
    }
  }

  /** A copy of part of this raster, with zeros where {@code part} reaches outside it. */
  public Raster crop(Region part) {
    Raster cropped = new Raster(part, channels.length);
    cropped.paste(this);
    return cropped;
  }

  /** The same arrays with their first sample at another place. */
  public Raster at(int x, int y) {
    return new Raster(new Region(x, y, width(), height()), channels);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Raster raster
        && region.equals(raster.region)
        && Arrays.deepEquals(channels, raster.channels);
  }

  @Override
  public int hashCode() {
    return 31 * region.hashCode() + Arrays.deepHashCode(channels);
  }

  @Override
  public String toString() {
    return "Raster[" + region + ", " + channels.length + " channels]";
  }
}
