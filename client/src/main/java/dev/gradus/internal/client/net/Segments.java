package dev.gradus.internal.client.net;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * One message that arrives as pieces of announced length: a frame, the fragments of a WebSocket
 * message, or the chunks of an HTTP body. Bytes are passed on as they come, and a link that ends
 * within the message throws.
 */
final class Segments extends BulkInput {
  /** Reads the header of the next piece and gives its length, or -1 after the last piece. */
  interface Lengths {
    long next() throws IOException;
  }

  private final InputStream source;
  private final Lengths lengths;
  private long remaining;

  Segments(InputStream source, long first, Lengths lengths) {
    this.source = source;
    this.remaining = first;
    this.lengths = lengths;
  }

  /** A message in one piece. */
  static Segments of(InputStream source, long length) {
    return new Segments(source, length, () -> -1);
  }

  static int readByte(InputStream source) throws IOException {
    int next = source.read();
    if (next < 0) {
      throw new Closed();
    }
    return next;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    while (remaining == 0) {
      remaining = lengths.next();
    }
    if (remaining < 0) {
      return -1;
    }
    int count = source.read(target, offset, (int) Math.min(length, remaining));
    if (count < 0) {
      throw new Closed();
    }
    remaining -= count;
    return count;
  }

  /** The other end has closed the connection. */
  static final class Closed extends EOFException {
    private static final long serialVersionUID = 1;

    Closed() {
      super("the connection was closed");
    }
  }
}
