package dev.gradus.internal.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A loopback proxy that records both directions, and fails after exact numbers of bytes. */
final class Relay implements AutoCloseable {
  /** The loopback port that new connections go to. */
  volatile int target;

  /** Each connection fails once it has carried this many bytes to its client. */
  volatile long failAfter = Long.MAX_VALUE;

  /** Whether a connection fails by going silent, instead of closing. */
  volatile boolean silent;

  /** Whether clients start with an HTTP CONNECT, whose target is ignored. */
  volatile boolean tunnels;

  /** Runs when a connection fails, before its client can notice. */
  volatile Runnable onFailure = () -> {};

  final AtomicInteger connections = new AtomicInteger();
  final ByteArrayOutputStream up = new ByteArrayOutputStream();
  final ByteArrayOutputStream down = new ByteArrayOutputStream();

  private final InetAddress loopback = InetAddress.getLoopbackAddress();
  private final ServerSocket listener = new ServerSocket(0, 50, loopback);
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();

  private interface Task {
    void run() throws IOException;
  }

  Relay(int target) throws IOException {
    this.target = target;
    spawn(
        () -> {
          while (true) {
            Socket client = listener.accept();
            sockets.add(client);
            connections.incrementAndGet();
            spawn(() -> serve(client));
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  String url(String name) {
    return Archive.url(port(), name);
  }

  private void serve(Socket client) throws IOException {
    if (tunnels) {
      while (!up.toString(StandardCharsets.ISO_8859_1).endsWith("\r\n\r\n") || up.size() == 0) {
        up.write(client.getInputStream().readNBytes(1)[0]);
      }
      client.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
    }
    Socket server = new Socket(loopback, target);
    sockets.add(server);
    client.setTcpNoDelay(true);
    spawn(
        () -> {
          try (server) {
            copy(client, server, up, Long.MAX_VALUE);
          }
        });
    boolean failed = copy(server, client, down, failAfter);
    if (failed) {
      onFailure.run();
    }
    if (!failed || !silent) {
      // A half close, since a reset could discard bytes that count as delivered.
      client.shutdownOutput();
    }
  }

  /** Returns whether it stopped at the limit. */
  private static boolean copy(Socket from, Socket to, ByteArrayOutputStream record, long limit)
      throws IOException {
    byte[] buffer = new byte[8192];
    for (long left = limit; left > 0; ) {
      int count = from.getInputStream().read(buffer, 0, (int) Math.min(buffer.length, left));
      if (count < 0) {
        return false;
      }
      record.write(buffer, 0, count);
      to.getOutputStream().write(buffer, 0, count);
      left -= count;
    }
    return true;
  }

  private static void spawn(Task task) {
    Thread thread =
        new Thread(
            () -> {
              try {
                task.run();
              } catch (IOException e) {
                // One of the sockets was closed, which ends the task.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
