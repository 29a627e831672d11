package dev.gradus.internal.bench.load;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** One address for two replicas: each connection goes to the first that takes it. */
final class Balancer implements Closeable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<InetSocketAddress> replicas;

  Balancer(List<InetSocketAddress> replicas) throws IOException {
    this.replicas = replicas;
    threads.execute(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        threads.execute(() -> forward(client));
      }
    } catch (IOException e) {
      // Closed.
    }
  }

  private void forward(Socket client) {
    for (InetSocketAddress replica : replicas) {
      try (Socket server = new Socket(replica.getAddress(), replica.getPort())) {
        threads.execute(() -> copy(client, server));
        copy(server, client);
        return;
      } catch (IOException e) {
        // This replica is down.
      }
    }
  }

  private static void copy(Socket from, Socket to) {
    try (to) {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException e) {
      // One end has gone, and the other is now closed too.
    }
  }
}
