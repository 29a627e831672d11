package dev.gradus.internal.formats.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads an {@link Input} in order, through a buffer, for one thread. */
public final class Cursor extends InputStream {
  private static final int BUFFER_BYTES = 1 << 15;

  private final Input input;
  private final byte[] buffer;
  private long bufferPosition;
  private int next;
  private int limit;

  Cursor(Input input, long position) {
    this.input = input;
    this.buffer = new byte[(int) Math.min(BUFFER_BYTES, input.size())];
    this.bufferPosition = position;
  }

  /** Fills an array from any stream, or throws {@link EOFException}. */
  public static void fill(InputStream in, byte[] bytes) throws IOException {
    if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
      throw new EOFException();
    }
  }

  public long position() {
    return bufferPosition + next;
  }

  public void seek(long position) {
    if (position >= bufferPosition && position <= bufferPosition + limit) {
      next = (int) (position - bufferPosition);
    } else {
      bufferPosition = position;
      next = 0;
      limit = 0;
    }
  }

  public int unsignedByte() throws IOException {
    int value = read();
    if (value < 0) {
      throw new EOFException();
    }
    return value;
  }

  /** The next bytes as a big-endian buffer. */
  public ByteBuffer buffer(int length) throws IOException {
    input.require(position(), length);
    return ByteBuffer.wrap(readNBytes(length));
  }

  @Override
  public int read() throws IOException {
    return next < limit || refill() ? buffer[next++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && next == limit && !refill()) {
      return -1;
    }
    int count = Math.min(length, limit - next);
    System.arraycopy(buffer, next, into, offset, count);
    next += count;
    return count;
  }

  private boolean refill() throws IOException {
    bufferPosition += limit;
    next = 0;
    limit = (int) Math.max(0, Math.min(buffer.length, input.size() - bufferPosition));
    if (limit > 0) {
      input.read(bufferPosition, buffer, 0, limit);
    }
    return limit > 0;
  }
}
