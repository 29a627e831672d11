package dev.gradus.internal.client.net;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;

/**
 * An open socket, for one thread. Its input is buffered, and counted and capped by a {@link Meter}
 * inside any TLS. Reads throw {@link Meter.Stopped} when the meter says so, and {@link
 * SocketTimeoutException} when the link has gone silent.
 */
public final class Connection extends BulkInput {
  private static final int POLL_MILLIS = 25;

  private final Socket transport;
  private final Socket socket;
  private final InputStream source;
  private final Meter meter;
  private final Duration silence;
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private long received;

  /** Talks through {@code socket}, which is {@code transport} or TLS on top of it. */
  Connection(Socket transport, Socket socket, Meter meter, Duration silence) throws IOException {
    this.transport = transport;
    this.socket = socket;
    this.source = socket.getInputStream();
    this.meter = meter;
    this.silence = silence;
    socket.setSoTimeout(POLL_MILLIS);
  }

  /** The bytes read so far. */
  public long received() {
    return received;
  }

  /** Whether a byte can be read without waiting. */
  public boolean hasInput() {
    return position < limit;
  }

  /** Waits for a byte without taking it. Returns false, and stays usable, if told to stop. */
  public boolean await() throws IOException {
    long since = System.nanoTime();
    while (meter.remaining() > 0 && !meter.receiver().isCancelled()) {
      if (position < limit) {
        return true;
      }
      try {
        fill();
      } catch (SocketTimeoutException e) {
        meter.receiver().idle();
        if (System.nanoTime() - since > silence.toNanos()) {
          throw new SocketTimeoutException("no answer for " + silence.toSeconds() + " s");
        }
      }
    }
    return false;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      // Buffered bytes are given even after a cancel, so that it seldom cuts a frame's head.
      if ((position == limit || meter.remaining() <= 0) && !await()) {
        throw new Meter.Stopped();
      }
    } catch (Segments.Closed e) {
      return -1;
    }
    int count = (int) Math.min(Math.min(length, limit - position), meter.remaining());
    System.arraycopy(buffer, position, target, offset, count);
    position += count;
    received += count;
    meter.add(count);
    return count;
  }

  public void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  /** Closes without TLS's farewell, which can block. Bytes that were never read still count. */
  @Override
  public void close() {
    meter.add(Math.min(limit - position, meter.remaining()));
    position = limit;
    try {
      transport.close();
    } catch (IOException e) {
      // A socket that fails to close is no less unusable.
    }
  }

  private void fill() throws IOException {
    int count = source.read(buffer, 0, (int) Math.min(buffer.length, meter.remaining()));
    if (count < 0) {
      throw new Segments.Closed();
    }
    position = 0;
    limit = count;
  }
}
