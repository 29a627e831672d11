package dev.gradus.internal.bench.load;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.gradus.GradusException;
import dev.gradus.internal.page.PageHeader;
import dev.gradus.internal.page.Track;
import dev.gradus.internal.platform.ParallelWorkers;
import dev.gradus.internal.proto.ViewRequest;
import dev.gradus.internal.render.Renderer;
import dev.gradus.internal.stream.Goal;
import dev.gradus.internal.stream.MemoryPacketStore;
import dev.gradus.internal.stream.PacketStore;
import dev.gradus.internal.stream.Plan;
import dev.gradus.internal.stream.View;
import dev.gradus.internal.stream.ViewReader;
import dev.gradus.raster.Raster;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.zip.CRC32;

/** Whole downloads at full speed, each over a new connection. */
final class Downloads {
  static final long AMPLE_CREDIT = 1L << 40;

  private final ByteBuffer buffer = ByteBuffer.allocateDirect(256 << 10);

  /** Fetches a view, and returns the bytes that came. */
  long ofView(InetSocketAddress server, ViewRequest.Builder view, FrameScanner scanner)
      throws IOException {
    long received = 0;
    try (SocketChannel socket = SocketChannel.open(server)) {
      socket.write(FrameScanner.request(view, AMPLE_CREDIT));
      while (!scanner.isDone()) {
        if (socket.read(buffer.clear()) < 0) {
          throw new EOFException("the server closed a connection");
        }
        received += buffer.position();
        scanner.accept(buffer.flip());
      }
    }
    return received;
  }

  /** Fetches a file from a web server, and returns the bytes that came. */
  long ofFile(InetSocketAddress server, String path) throws IOException {
    long received = 0;
    try (SocketChannel socket = SocketChannel.open(server)) {
      socket.write(US_ASCII.encode("GET /" + path + " HTTP/1.0\r\n\r\n"));
      while (socket.read(buffer.clear()) >= 0) {
        received += buffer.position();
      }
    }
    return received;
  }

  /**
   * Fetches a page, checks that it decodes to {@code expected}, and returns its stream's CRC-32.
   */
  long verify(InetSocketAddress server, String name, Raster expected) throws IOException {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    FrameScanner scanner =
        new FrameScanner(
            piece -> {
              byte[] bytes = new byte[piece.remaining()];
              piece.get(bytes);
              stream.writeBytes(bytes);
            });
    ofView(server, ViewRequest.newBuilder().setName(name), scanner);
    PageHeader header = PageHeader.parse(scanner.opened().getHeader().toByteArray());
    View whole = new View(0, header.info().bounds());
    PacketStore store = new MemoryPacketStore();
    new ViewReader(new Plan(header, whole), Goal.FINAL, store)
        .accept(stream.toByteArray(), 0, stream.size());
    Renderer renderer =
        new Renderer(header, Track.SAMPLES, store, ParallelWorkers.INSTANCE, 1 << 28);
    if (!renderer.render(whole, null).raster().equals(expected)) {
      throw new GradusException(name + " did not come back exact");
    }
    CRC32 checksum = new CRC32();
    checksum.update(stream.toByteArray());
    return checksum.getValue();
  }
}
