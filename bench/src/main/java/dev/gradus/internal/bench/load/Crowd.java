package dev.gradus.internal.bench.load;

import dev.gradus.GradusException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Many slow clients of one document, on one thread. They arrive evenly, and all stay to the end.
 */
final class Crowd {
  private static final int TICKS_PER_SECOND = 2;
  private static final long TICK = TimeUnit.SECONDS.toNanos(1) / TICKS_PER_SECOND;
  private static final long PATIENCE = TimeUnit.MINUTES.toNanos(10);

  private record Tick(long due, SlowClient client) {}

  private final List<SlowClient> clients = new ArrayList<>();

  /** Every client has the same period, so a queue keeps them in the order of their turns. */
  private final Deque<Tick> ticks = new ArrayDeque<>();

  private final ByteBuffer buffer;
  private final int ration;
  private int finished;
  private int mostAtOnce;

  Crowd(int bytesPerSecond) {
    this.ration = bytesPerSecond / TICKS_PER_SECOND;
    this.buffer = ByteBuffer.allocateDirect(ration);
  }

  void run(InetSocketAddress server, String name, int size, Duration arrival) throws IOException {
    long start = System.nanoTime();
    try (Selector selector = Selector.open()) {
      while (finished < size) {
        long now = System.nanoTime();
        if (now - start > PATIENCE) {
          throw new GradusException(size - finished + " clients did not finish");
        }
        while (clients.size() < size && now - start >= arrival.toNanos() / size * clients.size()) {
          SlowClient.Throttle throttle =
              clients.size() % 2 == 0 ? SlowClient.Throttle.CREDIT : SlowClient.Throttle.SOCKET;
          SlowClient client = new SlowClient(server, name, throttle, ration, selector);
          clients.add(client);
          ticks.add(new Tick(now + TICK, client));
        }
        mostAtOnce = Math.max(mostAtOnce, clients.size() - finished);
        tick(now);
        selector.select(1);
        for (SelectionKey key : selector.selectedKeys()) {
          SlowClient client = (SlowClient) key.attachment();
          client.read(buffer);
          finished += client.isDone() ? 1 : 0;
        }
        selector.selectedKeys().clear();
      }
    }
  }

  int mostAtOnce() {
    return mostAtOnce;
  }

  long countWithChecksum(long checksum) {
    return clients.stream().filter(client -> client.checksum() == checksum).count();
  }

  double millisecondsToFirstData(double percentile) {
    double[] sorted =
        clients.stream().mapToDouble(SlowClient::millisecondsToFirstData).sorted().toArray();
    return sorted[(int) Math.ceil(percentile / 100 * sorted.length) - 1];
  }

  private void tick(long now) throws IOException {
    while (!ticks.isEmpty() && ticks.getFirst().due <= now) {
      SlowClient client = ticks.removeFirst().client;
      if (!client.isDone()) {
        client.tick();
        ticks.add(new Tick(now + TICK, client));
      }
    }
  }
}
