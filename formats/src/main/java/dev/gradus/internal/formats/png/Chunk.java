package dev.gradus.internal.formats.png;

import dev.gradus.MalformedDataException;
import dev.gradus.internal.formats.input.Input;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/**
 * A chunk of a PNG file: 4 bytes of length, 4 of type, the data, and a CRC of type and data.
 *
 * @param start where its data begins
 */
record Chunk(String type, long start, long length) {
  static final String IMAGE_DATA = "IDAT";

  static Chunk at(Input input, long position) throws IOException {
    byte[] header = input.bytes(position, 8);
    String type = new String(header, 4, 4, StandardCharsets.ISO_8859_1);
    return new Chunk(type, position + 8, Integer.toUnsignedLong(ByteBuffer.wrap(header).getInt()));
  }

  static void write(String type, byte[] data, OutputStream out) throws IOException {
    CRC32 checksum = startChecksum(type);
    checksum.update(data);
    out.write(ByteBuffer.allocate(4).putInt(data.length).array());
    out.write(type.getBytes(StandardCharsets.ISO_8859_1));
    out.write(data);
    out.write(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());
  }

  static CRC32 startChecksum(String type) {
    CRC32 checksum = new CRC32();
    checksum.update(type.getBytes(StandardCharsets.ISO_8859_1));
    return checksum;
  }

  long end() {
    return start + length;
  }

  Chunk next(Input input) throws IOException {
    return at(input, end() + 4);
  }

  /** The data, verified if the chunk is critical, which a capital first letter marks. */
  byte[] data(Input input) throws IOException {
    byte[] data = input.bytes(start, length);
    if (Character.isUpperCase(type.charAt(0))) {
      CRC32 checksum = startChecksum(type);
      checksum.update(data);
      verify(input, checksum);
    }
    return data;
  }

  void verify(Input input, CRC32 checksum) throws IOException {
    if (input.buffer(end(), 4).getInt() != (int) checksum.getValue()) {
      throw new MalformedDataException("the checksum of an " + type + " chunk is wrong", start);
    }
  }
}
