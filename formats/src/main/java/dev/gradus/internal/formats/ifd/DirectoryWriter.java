package dev.gradus.internal.formats.ifd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Collects tags, and lays them out as a little-endian directory of a TIFF or a BigTIFF. */
public final class DirectoryWriter {
  /** Room for the header of either kind of file. */
  public static final int HEADER_BYTES = 16;

  private static final int RATIONAL_PRECISION = 1 << 30;

  private record Field(FieldType type, ByteBuffer values) {}

  private final Map<Tag, Field> fields = new TreeMap<>(Comparator.comparingInt(Tag::number));

  /** The header of a file whose first directory is at {@code first}. */
  public static byte[] header(boolean big, long first) {
    ByteBuffer header = allocate(HEADER_BYTES).put((byte) 'I').put((byte) 'I');
    header.putShort((short) (big ? Directory.BIG_VERSION : Directory.CLASSIC_VERSION));
    return put(big ? header.putInt(Long.BYTES) : header, Directory.pointerType(big), first).array();
  }

  public void shorts(Tag tag, long... values) {
    integers(tag, FieldType.SHORT, values);
  }

  /** Adds 32-bit values, or 64-bit ones where only a BigTIFF could need them. */
  public void longs(Tag tag, long... values) {
    integers(
        tag, Directory.pointerType(Arrays.stream(values).anyMatch(v -> v >>> 32 != 0)), values);
  }

  private void integers(Tag tag, FieldType type, long[] values) {
    ByteBuffer buffer = add(tag, type, values.length);
    for (long value : values) {
      put(buffer, type, value);
    }
  }

  /** Adds a positive float exactly, as a fraction over a power of two. */
  public void rational(Tag tag, float value) {
    int denominator = 1;
    while ((value * denominator) % 1 != 0
        && Math.max(1, value) * denominator < RATIONAL_PRECISION) {
      denominator *= 2;
    }
    add(tag, FieldType.RATIONAL, 1).putInt(Math.round(value * denominator)).putInt(denominator);
  }

  public void doubles(Tag tag, List<Double> values) {
    values.forEach(add(tag, FieldType.DOUBLE, values.size())::putDouble);
  }

  public void bytes(Tag tag, byte[] values) {
    add(tag, FieldType.UNDEFINED, values.length).put(values);
  }

  public void text(Tag tag, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    add(tag, FieldType.ASCII, text.isEmpty() ? 0 : bytes.length + 1).put(bytes);
  }

  /** Room for a tag's values. A tag without any is left out. */
  private ByteBuffer add(Tag tag, FieldType type, int count) {
    ByteBuffer values = allocate(count * type.size);
    if (count > 0) {
      fields.put(tag, new Field(type, values));
    }
    return values;
  }

  /** The bytes that {@link #toBytes} takes. */
  public int size(boolean big) {
    int pointer = Directory.pointerType(big).size;
    int size = tableSize(big);
    for (Field field : fields.values()) {
      size += field.values.limit() > pointer ? even(field.values.limit()) : 0;
    }
    return size;
  }

  private int tableSize(boolean big) {
    return big ? 16 + 20 * fields.size() : 6 + 12 * fields.size();
  }

  /**
   * The directory and its longer values, for an even {@code offset} in the file.
   *
   * @param last whether no directory follows directly after it
   */
  public byte[] toBytes(boolean big, long offset, boolean last) {
    FieldType pointer = Directory.pointerType(big);
    ByteBuffer out = allocate(size(big));
    put(out, big ? FieldType.LONG8 : FieldType.SHORT, fields.size());
    int spill = tableSize(big);
    for (Map.Entry<Tag, Field> entry : fields.entrySet()) {
      FieldType type = entry.getValue().type;
      byte[] values = new byte[entry.getValue().values.limit()];
      entry.getValue().values.get(0, values);
      out.putShort((short) entry.getKey().number()).putShort((short) type.code);
      put(out, pointer, values.length / type.size);
      if (values.length <= pointer.size) {
        out.put(Arrays.copyOf(values, pointer.size));
      } else {
        put(out, pointer, offset + spill).put(spill, values);
        spill += even(values.length);
      }
    }
    return put(out, pointer, last ? 0 : offset + out.limit()).array();
  }

  private static ByteBuffer put(ByteBuffer out, FieldType type, long value) {
    return switch (type.size) {
      case Short.BYTES -> out.putShort((short) value);
      case Integer.BYTES -> out.putInt((int) value);
      default -> out.putLong(value);
    };
  }

  private static int even(int length) {
    return length + length % 2;
  }

  private static ByteBuffer allocate(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
