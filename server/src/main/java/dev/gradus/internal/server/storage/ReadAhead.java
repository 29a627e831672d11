package dev.gradus.internal.server.storage;

import dev.gradus.internal.bytes.ByteSource;
import java.util.Arrays;

/**
 * Serves small reads from the last window that was read. A container's first layers are hundreds of
 * tiny nodes in a row, and a system call for each would cost more than all else in a first picture.
 */
final class ReadAhead implements ByteSource {
  private static final int WINDOW_BYTES = 16 << 10;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Window(long offset, byte[] bytes) {}

  private final ByteSource source;
  private volatile Window window = new Window(0, new byte[0]);

  ReadAhead(ByteSource source) {
    this.source = source;
  }

  @Override
  public byte[] read(long offset, int length) {
    Window last = window;
    if (offset < last.offset || offset - last.offset > last.bytes.length - length) {
      if (length > WINDOW_BYTES / 2) {
        return source.read(offset, length);
      }
      last = new Window(offset, source.read(offset, WINDOW_BYTES));
      window = last;
    }
    int start = (int) (offset - last.offset);
    return Arrays.copyOfRange(last.bytes, start, Math.min(start + length, last.bytes.length));
  }
}
