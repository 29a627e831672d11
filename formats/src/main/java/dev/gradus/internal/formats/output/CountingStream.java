package dev.gradus.internal.formats.output;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A stream that knows its place, for formats that point to their own parts. */
public final class CountingStream extends FilterOutputStream {
  private long count;

  public CountingStream(OutputStream out) {
    super(out);
  }

  /** The bytes written so far. */
  public long count() {
    return count;
  }

  @Override
  public void write(int value) throws IOException {
    out.write(value);
    count++;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    count += length;
  }
}
