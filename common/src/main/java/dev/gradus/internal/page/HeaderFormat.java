package dev.gradus.internal.page;

import dev.gradus.GradusException;
import dev.gradus.Keep;
import dev.gradus.Transform;
import dev.gradus.internal.bytes.ByteReader;
import dev.gradus.internal.bytes.ByteWriter;
import dev.gradus.internal.codec.Packets;
import dev.gradus.internal.codec.Pyramid;
import dev.gradus.internal.codec.TrackSpec;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Region;
import dev.gradus.raster.Resolution;
import java.util.ArrayList;
import java.util.List;

/** The bytes of a {@link PageHeader}, as docs/format.md lays them out. */
final class HeaderFormat {
  private static final int CODEC_VERSION = 1;
  private static final int MAX_RANGE = (1 << 20) - 1;
  private static final int MAX_BLOCKS = 1 << 21;

  private static final List<PixelFormat.Kind> KINDS =
      List.of(PixelFormat.Kind.UNSIGNED, PixelFormat.Kind.SIGNED, PixelFormat.Kind.FLOAT);
  private static final List<Keep> KEEPS = List.of(Keep.NONE, Keep.MAX, Keep.MIN, Keep.MEDIAN);

  private static final int METADATA = 1;
  private static final int RESOLUTION = 2;
  private static final int NODATA = 4;
  private static final int EXTREMES = 8;
  private static final int VOIDS = 16;
  private static final int MIXED_VOIDS = 32;
  private static final int LOW_BITS = 64;

  private HeaderFormat() {}

  static byte[] write(PageHeader header) {
    PageInfo info = header.info();
    PixelFormat format = info.format();
    Values values = header.values();
    Voids voids = values.voids();
    FloatScale scale = values.scale();
    Double nodata = info.nodata();
    ByteWriter out = new ByteWriter().writeVarint(info.width()).writeVarint(info.height());
    out.writeByte(
        (KINDS.indexOf(format.kind()) << 6)
            | ((format.channels() - 1) << 4)
            | ((format.bits() - 1) & 15));
    out.writeVarint(
        (header.hasMetadata() ? METADATA : 0)
            | (info.resolution().isKnown() ? RESOLUTION : 0)
            | (nodata != null ? NODATA : 0)
            | (header.hasExtremes() ? EXTREMES : 0)
            | (voids != null ? VOIDS : 0)
            | (voids != null && voids.mixed() ? MIXED_VOIDS : 0)
            | (scale != null && !scale.exact() ? LOW_BITS : 0));
    if (info.resolution().isKnown()) {
      // With its bits reversed, a round float is a short varint.
      out.writeVarint(Integer.reverse(Float.floatToIntBits(info.resolution().x())));
      out.writeVarint(Integer.reverse(Float.floatToIntBits(info.resolution().y())));
    }
    if (nodata != null) {
      out.writeDouble(nodata);
    }
    out.writeSigned(values.lowest()).writeSigned(values.highest());
    if (scale != null) {
      out.writeSigned(scale.base()).writeVarint(scale.exponent() - FloatScale.MIN_EXPONENT);
      out.writeVarint(scale.decimals());
    }
    for (TrackHeader track :
        header.tracks().subList(0, header.hasExtremes() ? Track.PLACES.id() : 1)) {
      TrackSpec spec = track.spec();
      out.writeByte(spec.transform().id()).writeByte(CODEC_VERSION);
      out.writeByte(
          (KEEPS.indexOf(spec.keep()) << 6)
              | ((spec.channels() - 1) << 4)
              | spec.pyramid().blockBits());
      out.writeVarint(spec.pyramid().top()).writeVarint(track.layers());
      out.writeSigned(spec.minimum()).writeVarint(spec.maximum() - spec.minimum());
      out.writeSized(spec.parameters());
    }
    return out.toArray();
  }

  static PageHeader read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, "page header");
    int width = in.readVarint("the width", 1, PageInfo.MAX_SIDE);
    int height = in.readVarint("the height", 1, PageInfo.MAX_SIDE);
    PixelFormat format = readFormat(in);
    int flags = in.readVarint("the set of flags", 0, 2 * LOW_BITS - 1);
    Resolution resolution =
        (flags & RESOLUTION) == 0
            ? Resolution.UNKNOWN
            : new Resolution(readResolution(in), readResolution(in));
    Double nodata = (flags & NODATA) == 0 ? null : Double.valueOf(in.readDouble());
    PageInfo info = new PageInfo(width, height, format, nodata, resolution);
    Values values = readValues(in, info, flags);
    List<TrackHeader> tracks = new ArrayList<>();
    tracks.add(readTrack(in, info.bounds(), values));
    if ((flags & EXTREMES) != 0) {
      tracks.add(readTrack(in, info.bounds().coarser(Track.MAXIMA.finestLevel()), values));
      tracks.add(readTrack(in, info.bounds().coarser(Track.MINIMA.finestLevel()), values));
      tracks.add(TrackHeader.ofPlaces(info.bounds()));
    }

    return new PageHeader(info, values, (flags & METADATA) != 0, tracks);
  }

  private static PixelFormat readFormat(ByteReader in) {
    int packed = in.readByte();
    if (packed >> 6 == 0) {
      return PixelFormat.unsigned((packed & 15) + 1, (packed >> 4) + 1);
    }
    if (packed != 0x4f && packed != 0x8f) {
      throw in.damaged("the pixel format is " + packed);
    }
    return packed == 0x4f ? PixelFormat.INT16 : PixelFormat.FLOAT32;
  }

  private static float readResolution(ByteReader in) {
    float resolution = Float.intBitsToFloat(Integer.reverse(in.readVarint()));
    if (!(resolution > 0)) {
      throw in.damaged("the resolution is not positive");
    }
    return resolution;
  }

  private static Values readValues(ByteReader in, PageInfo info, int flags) {
    PixelFormat format = info.format();
    int lowest = in.readSigned();
    int highest = in.readSigned();
    FloatScale scale = null;
    if (format.isFloat()) {
      int base = in.readSigned();
      int steps = FloatScale.MAX_EXPONENT - FloatScale.MIN_EXPONENT;
      int exponent = in.readVarint("the exponent", 0, steps) + FloatScale.MIN_EXPONENT;
      int decimals = in.readVarint("the number of decimals", 0, FloatScale.MAX_DECIMALS);
      scale = new FloatScale(base, exponent, decimals, (flags & LOW_BITS) == 0);
    } else if (lowest < format.minimum() || highest > format.maximum()) {
      throw in.damaged("the range of samples does not fit their type");
    }
    Voids voids = null;
    if ((flags & VOIDS) != 0) {
      Voids possible = Voids.possibleIn(info);
      if (possible == null) {
        throw in.damaged("there are voids but no value for them");
      }
      voids = new Voids(possible.sample(), (flags & MIXED_VOIDS) != 0);
    }
    Values values = new Values(format, lowest, highest, voids, scale);
    if (!(values.span() >= 0) || Double.isInfinite(values.span())) {
      throw in.damaged("the range of samples is empty or endless");
    }
    return values;
  }

  private static TrackHeader readTrack(ByteReader in, Region bounds, Values values) {
    Transform transform = transform(in.readByte(), in.readByte());
    int packed = in.readByte();
    int channels = ((packed >> 4) & 3) + 1;
    int blockBits = packed & 15;
    int top = in.readVarint("the top level", 0, Pyramid.MAX_LEVEL);
    Pyramid pyramid = new Pyramid(bounds.width(), bounds.height(), blockBits, top);
    if (blockBits < Pyramid.MIN_BLOCK_BITS
        || blockBits > Pyramid.MAX_BLOCK_BITS
        || pyramid.grid(top).area() != 1
        || pyramid.blockCount() > MAX_BLOCKS) {
      throw in.damaged("blocks of " + (1 << blockBits) + " do not suit the page");
    }
    PixelFormat format = values.format();
    if (channels > format.channels() || (channels % 2 == 0 && !format.hasAlpha())) {
      throw in.damaged("the number of coded channels is " + channels);
    }
    int layers = in.readVarint("the number of layers", 1, Packets.MAX_LAYERS);
    int minimum = in.readSigned();
    int maximum = minimum + in.readVarint("the coded range", 0, MAX_RANGE);
    if (minimum < Short.MIN_VALUE || minimum > MAX_RANGE) {
      throw in.damaged("the coded minimum is " + minimum);
    }
    Keep keep = KEEPS.get(packed >> 6);
    return new TrackHeader(
        new TrackSpec(transform, keep, pyramid, channels, minimum, maximum, in.readSized()),
        layers);
  }

  private static Transform transform(int id, int version) {
    for (Transform transform : Transform.values()) {
      if (transform.id() == id && version == CODEC_VERSION) {
        return transform;
      }
    }
    throw new GradusException(
        "the page uses codec " + id + " version " + version + ", which needs a newer Gradus");
  }
}
