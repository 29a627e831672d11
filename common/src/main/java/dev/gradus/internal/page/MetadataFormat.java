package dev.gradus.internal.page;

import dev.gradus.GradusException;
import dev.gradus.internal.bytes.ByteReader;
import dev.gradus.internal.bytes.ByteWriter;
import dev.gradus.raster.Georeference;
import dev.gradus.raster.Metadata;
import java.util.ArrayList;
import java.util.List;

/** The bytes of a page's {@link Metadata}, as docs/format.md lays them out. */
public final class MetadataFormat {
  /** The most bytes of metadata on one page. */
  public static final int MAX_BYTES = 1 << 25;

  private MetadataFormat() {}

  /** The bytes of {@code metadata}; none for {@link Metadata#NONE}. */
  public static byte[] write(Metadata metadata) {
    if (metadata.equals(Metadata.NONE)) {
      return new byte[0];
    }
    ByteWriter out = new ByteWriter().writeString(metadata.note());
    out.writeSized(metadata.iccProfile());
    Georeference place = metadata.georeference();
    out.writeVarint(place == null ? 0 : 1);
    if (place != null) {
      writeDoubles(out, place.pixelScale());
      writeDoubles(out, place.tiePoints());
      writeDoubles(out, place.transformation());
      out.writeVarint(place.keys().size());
      place.keys().forEach(out::writeVarint);
      writeDoubles(out, place.doubleParameters());
      out.writeString(place.asciiParameters()).writeString(place.gdalMetadata());
    }
    if (out.size() > MAX_BYTES) {
      throw new GradusException(
          "the page has " + out.size() + " bytes of metadata, over the limit of " + MAX_BYTES);
    }
    return out.toArray();
  }

  public static Metadata read(byte[] bytes) {
    if (bytes.length == 0) {
      return Metadata.NONE;
    }
    ByteReader in = new ByteReader(bytes, "metadata");
    String note = in.readString();
    byte[] profile = in.readSized();
    Georeference place =
        in.readVarint("the number of georeferences", 0, 1) == 0
            ? null
            : new Georeference(
                readDoubles(in),
                readDoubles(in),
                readDoubles(in),
                readKeys(in),
                readDoubles(in),
                in.readString(),
                in.readString());
    return new Metadata(profile, place, note);
  }

  private static void writeDoubles(ByteWriter out, List<Double> values) {
    out.writeVarint(values.size());
    values.forEach(out::writeDouble);
  }

  private static List<Double> readDoubles(ByteReader in) {
    List<Double> values = new ArrayList<>();
    for (int count = in.readVarint("a count", 0, in.remaining()); count > 0; count--) {
      values.add(in.readDouble());
    }
    return values;
  }

  private static List<Integer> readKeys(ByteReader in) {
    List<Integer> keys = new ArrayList<>();
    for (int count = in.readVarint("a count", 0, in.remaining()); count > 0; count--) {
      keys.add(in.readVarint());
    }
    return keys;
  }
}
