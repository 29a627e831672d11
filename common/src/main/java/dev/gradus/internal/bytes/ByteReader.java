package dev.gradus.internal.bytes;

import dev.gradus.MalformedDataException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what a {@link ByteWriter} wrote, and rejects whatever runs past the end. */
public final class ByteReader {
  private final byte[] bytes;
  private final String subject;
  private int position;

  /** Reads {@code bytes}, which errors call {@code subject}. */
  public ByteReader(byte[] bytes, String subject) {
    this.bytes = bytes;
    this.subject = subject;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return bytes.length - position;
  }

  public int readByte() {
    require(1);
    return bytes[position++] & 0xff;
  }

  /** Reads a varint of up to 32 bits, which may come out negative. */
  public int readVarint() {
    int value = 0;
    for (int shift = 0; shift < 35; shift += 7) {
      int next = readByte();
      value |= (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw damaged("a number is too long");
  }

  /** Reads a varint, called {@code what} in errors, that must lie in a range. */
  public int readVarint(String what, int minimum, int maximum) {
    int value = readVarint();
    if (value < minimum || value > maximum) {
      throw damaged(what + " is " + value);
    }
    return value;
  }

  /** Reads a varint of up to 56 bits, so that sums of them cannot overflow. */
  public long readVarlong() {
    long value = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      int next = readByte();
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw damaged("a number is too long");
  }

  public int readSigned() {
    int zigzag = readVarint();
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  public int readInt() {
    return readByte() << 24 | readByte() << 16 | readByte() << 8 | readByte();
  }

  public long readLong() {
    return (long) readInt() << 32 | (readInt() & 0xffffffffL);
  }

  public double readDouble() {
    return Double.longBitsToDouble(readLong());
  }

  public byte[] read(int length) {
    require(length);
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  public byte[] readSized() {
    return read(readVarint());
  }

  public String readString() {
    return new String(readSized(), StandardCharsets.UTF_8);
  }

  /** An exception that names the subject and the current place in it. */
  public MalformedDataException damaged(String problem) {
    return new MalformedDataException("damaged " + subject + ": " + problem, position);
  }

  private void require(int length) {
    if (length < 0 || length > remaining()) {
      throw damaged("it ends too early");
    }
  }
}
