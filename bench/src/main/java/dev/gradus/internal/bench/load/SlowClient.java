package dev.gradus.internal.bench.load;

import dev.gradus.internal.proto.ClientFrame;
import dev.gradus.internal.proto.ViewRequest;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.zip.CRC32;

/** One client of a {@link Crowd}, which takes a ration of bytes at each of its ticks. */
final class SlowClient {
  /** How a client keeps its rate down. */
  enum Throttle {
    /** It grants a ration of credit at a time, as Gradus's own clients do. */
    CREDIT,
    /** It grants all the credit at once and reads slowly, so the server meets a full socket. */
    SOCKET
  }

  private static final int SMALL_WINDOW = 16 << 10;

  private final long start = System.nanoTime();
  private final Throttle throttle;
  private final int ration;
  private final SocketChannel socket;
  private final SelectionKey key;
  private final CRC32 checksum = new CRC32();
  private final FrameScanner scanner = new FrameScanner(checksum::update);
  private int allowed;
  private long firstData;

  SlowClient(
      InetSocketAddress server, String name, Throttle throttle, int ration, Selector selector)
      throws IOException {
    this.throttle = throttle;
    this.ration = ration;
    this.allowed = ration;
    this.socket = open(server, name, throttle == Throttle.CREDIT ? ration : Downloads.AMPLE_CREDIT);
    this.key = socket.configureBlocking(false).register(selector, SelectionKey.OP_READ, this);
  }

  /** Connects and asks for a document. */
  static SocketChannel open(InetSocketAddress server, String name, long credit) throws IOException {
    SocketChannel socket =
        SocketChannel.open().setOption(StandardSocketOptions.SO_RCVBUF, SMALL_WINDOW);
    socket.connect(server);
    socket.write(FrameScanner.request(ViewRequest.newBuilder().setName(name), credit));
    return socket;
  }

  void tick() throws IOException {
    allowed = ration;
    key.interestOps(SelectionKey.OP_READ);
    if (throttle == Throttle.CREDIT) {
      socket.write(FrameScanner.bytesOf(ClientFrame.newBuilder().setCredit(ration)));
    }
  }

  void read(ByteBuffer buffer) throws IOException {
    if (socket.read(buffer.clear().limit(allowed)) < 0) {
      throw new EOFException("the server closed a connection");
    }
    allowed -= buffer.position();
    scanner.accept(buffer.flip());
    if (firstData == 0 && scanner.hasData()) {
      firstData = System.nanoTime();
    }
    if (isDone()) {
      socket.close();
    } else if (allowed == 0) {
      key.interestOps(0);
    }
  }

  boolean isDone() {
    return scanner.isDone();
  }

  /** From before connecting to the first bytes of picture. */
  double millisecondsToFirstData() {
    return (firstData - start) / 1e6;
  }

  long checksum() {
    return checksum.getValue();
  }
}
