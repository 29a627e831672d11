package dev.gradus.internal.client.container;

import dev.gradus.GradusException;
import dev.gradus.internal.bytes.ByteWriter;
import dev.gradus.internal.client.net.Connection;
import dev.gradus.internal.client.net.HttpHead;
import dev.gradus.internal.client.net.Meter;
import dev.gradus.internal.client.origin.Address;
import dev.gradus.internal.client.origin.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Range requests for one file (RFC 9110, section 14) on one connection. Once the server has shown
 * that it keeps connections and honours ranges, a batch is pipelined and takes one round trip.
 */
final class RangeRequests implements AutoCloseable {
  /** The file is no longer the one that earlier bytes came from. */
  static final class Replaced extends IOException {
    private static final long serialVersionUID = 1;

    Replaced() {
      super("the file keeps changing");
    }
  }

  /** Up to this many unwanted bytes are read in order to keep a connection. */
  private static final int MAX_DRAIN = 8192;

  private static final int MAX_REDIRECTS = 8;

  private final WebFile file;
  private final Meter meter;
  private final Deque<Range> asked = new ArrayDeque<>();

  private @Nullable Connection connection;
  private @Nullable InputStream body;
  private Range unread = new Range(0, 0);
  private boolean keepsAlive;
  private boolean honoursRanges;
  private boolean mayPipeline = true;
  private int redirects;
  private long headBytes;
  private @Nullable String version;
  private long fileLength = Long.MAX_VALUE;

  RangeRequests(Address address, Settings settings, Meter meter) {
    this.file = new WebFile(address, settings, meter);
    this.meter = meter;
  }

  /** The file's length, or the largest long until that is known. */
  long fileLength() {
    return fileLength;
  }

  /** The size of the last response's head. */
  long headBytes() {
    return headBytes;
  }

  long revision() {
    return Objects.hashCode(version);
  }

  boolean honoursRanges() {
    return honoursRanges;
  }

  boolean hasAnswered() {
    return headBytes > 0;
  }

  boolean isIdle() {
    return body == null && asked.isEmpty();
  }

  /** Whether the next byte to arrive is this one. */
  boolean isAt(long offset) {
    return body != null && unread.start() == offset;
  }

  boolean willBring(long offset) {
    return (body != null && unread.contains(offset))
        || asked.stream().anyMatch(range -> range.contains(offset));
  }

  /** Gives up the connection if much that an earlier view asked for is still to come. */
  void dropStale() {
    long pending = body == null ? 0 : unread.length();
    for (Range range : asked) {
      pending += range.length();
    }
    if (honoursRanges && pending > MAX_DRAIN) {
      close();
    }
  }

  /** When idle, asks for the first range, and the others if the server can take them at once. */
  void send(List<Range> ranges) throws IOException {
    if (connection == null) {
      connection = file.connect();
    }
    ByteWriter requests = new ByteWriter();
    for (Range range : keepsAlive && honoursRanges && mayPipeline ? ranges : ranges.subList(0, 1)) {
      if (range.start() < fileLength) {
        requests.write(file.request(range));
        asked.add(range);
      }
    }
    connection.write(requests.toArray());
  }

  /** Receives the head of a response, or some of a body, which stops at {@code pause} if near. */
  void receive(Extents extents, byte[] buffer, long pause) throws IOException {
    if (body == null) {
      readHead();
      return;
    }
    long wanted = unread.contains(pause - 1) ? pause - unread.start() : unread.length();
    int count = body.read(buffer, 0, (int) Math.min(buffer.length, wanted));
    if (count > 0) {
      extents.add(unread.start(), buffer, count);
      unread = new Range(unread.start() + count, unread.end());
    } else if (honoursRanges) {
      throw new IOException("a response ended early");
    } else {
      fileLength = unread.start();
    }
    if (count < 0 || unread.length() == 0) {
      // A chunked body ends with an empty chunk.
      boolean reusable = keepsAlive && (meter.remaining() == 0 || body.read() < 0);
      body = null;
      if (!reusable) {
        close();
      }
    }
  }

  @Override
  public void close() {
    if (connection != null) {
      connection.close();
    }
    connection = null;
    body = null;
    asked.clear();
  }

  private void readHead() throws IOException {
    Connection input = Objects.requireNonNull(connection);
    long before = input.received();
    HttpHead head;
    try {
      head = HttpHead.read(input, file.server());
    } catch (SocketTimeoutException e) {
      mayPipeline &= asked.size() == 1;
      throw e;
    }
    headBytes = input.received() - before;
    keepsAlive = head.keepsAlive();
    Range range = asked.remove();
    if (head.status() == 200 || head.status() == 206) {
      redirects = 0;
      startBody(head, range, input);
    } else if (head.status() == 416) {
      close();
      confirm(version, range.start() == 0 ? 0 : -1);
    } else {
      close();
      file.follow(head, ++redirects < MAX_REDIRECTS);
    }
  }

  private void startBody(HttpHead head, Range range, Connection input) throws IOException {
    ContentRange content = ContentRange.of(head);
    if (!content.range().contains(range.start()) && content.total() > range.start()) {
      throw new GradusException("the server sent other bytes than were asked for");
    }
    honoursRanges = head.status() == 206;
    String tag = head.header("etag");
    confirm(
        (tag != null ? tag : head.header("last-modified")) + " " + content.total(),
        content.total());
    body = head.body(input);
    unread = content.range();
  }

  private void confirm(@Nullable String current, long length) throws Replaced {
    boolean changed = length < 0 || (version != null && !version.equals(current));
    version = changed ? null : current;
    fileLength = changed ? Long.MAX_VALUE : length;
    if (changed) {
      throw new Replaced();
    }
  }
}
