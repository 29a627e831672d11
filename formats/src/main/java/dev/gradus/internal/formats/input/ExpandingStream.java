package dev.gradus.internal.formats.input;

import java.io.IOException;
import java.io.InputStream;

/** A decompressor that yields its output one short run of bytes at a time. */
public abstract class ExpandingStream extends InputStream {
  private final byte[] run;
  private int next;
  private int limit;

  protected ExpandingStream(int longestRun) {
    this.run = new byte[longestRun];
  }

  /** Decodes the next run to the start of {@code into}, and gives its length, or -1 at the end. */
  protected abstract int expand(byte[] into) throws IOException;

  @Override
  public int read() throws IOException {
    return hasMore() ? run[next++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && hasMore()) {
      int count = Math.min(length - done, limit - next);
      System.arraycopy(run, next, into, offset + done, count);
      next += count;
      done += count;
    }
    return done == 0 && length > 0 ? -1 : done;
  }

  private boolean hasMore() throws IOException {
    while (next == limit) {
      next = 0;
      limit = expand(run);
    }
    return limit > 0;
  }
}
