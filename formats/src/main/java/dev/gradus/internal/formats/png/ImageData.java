package dev.gradus.internal.formats.png;

import dev.gradus.internal.formats.input.Input;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;

/** The data of consecutive IDAT chunks as one stream. Each is verified as its end is read. */
final class ImageData extends InputStream {
  private final Input input;
  private Chunk chunk;
  private long position;
  private CRC32 checksum = Chunk.startChecksum(Chunk.IMAGE_DATA);

  ImageData(Input input, Chunk first) {
    this.input = input;
    this.chunk = first;
    this.position = first.start();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (position == chunk.end()) {
      Chunk next = chunk.next(input);
      if (!next.type().equals(Chunk.IMAGE_DATA)) {
        return -1;
      }
      chunk = next;
      position = next.start();
      checksum = Chunk.startChecksum(Chunk.IMAGE_DATA);
    }
    int count = (int) Math.min(length, chunk.end() - position);
    input.read(position, into, offset, count);
    checksum.update(into, offset, count);
    position += count;
    if (position == chunk.end()) {
      chunk.verify(input, checksum);
    }
    return count;
  }
}
