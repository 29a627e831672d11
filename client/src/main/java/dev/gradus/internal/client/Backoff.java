package dev.gradus.internal.client;

import dev.gradus.GradusException;
import dev.gradus.internal.client.net.Dialer;
import dev.gradus.internal.client.origin.Observer;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * When to try a failed link again. The first retry is at once and later ones wait twice as long
 * each time. A server that has never answered is given up quickly: its address is probably wrong.
 */
final class Backoff {
  private static final Duration STRANGER_PATIENCE = Duration.ofSeconds(2);
  private static final long FIRST_DELAY_MILLIS = 50;
  private static final long MAX_DELAY_MILLIS = 4_000;
  private static final long POLL_MILLIS = 25;

  private final String server;
  private final Duration patience;
  private int failures;
  private long firstFailure;

  /** Gives up on {@code server} once failures have gone on for {@code patience}. */
  Backoff(String server, Duration patience) {
    this.server = server;
    this.patience = patience;
  }

  /** Notes that an attempt got somewhere. */
  void reset() {
    failures = 0;
  }

  /** Waits for the next attempt, or throws if there is to be none. */
  void pause(IOException failure, boolean answered, Observer observer) {
    if (failures++ == 0) {
      firstFailure = System.nanoTime();
    }
    String cause = Objects.requireNonNullElse(failure.getMessage(), "the link failed");
    Duration waited = Duration.ofNanos(System.nanoTime() - firstFailure);
    boolean absent =
        failure instanceof Dialer.Unreachable || failure instanceof SocketTimeoutException;
    boolean expired = waited.compareTo(patience) >= 0;
    if (!answered && (absent || expired || waited.compareTo(STRANGER_PATIENCE) >= 0)) {
      throw new GradusException("cannot connect to " + server + ": " + cause, failure);
    }
    if (expired) {
      throw new GradusException(
          "gave up on " + server + " after " + waited.toSeconds() + " s: " + cause, failure);
    }
    if (failures > 1) {
      observer.delayed("reconnecting to " + server + ": " + cause);
      long delay = Math.min(MAX_DELAY_MILLIS, FIRST_DELAY_MILLIS << Math.min(failures - 2, 16));
      // The jitter spreads out the clients of a server that has restarted.
      long jittered = delay / 2 + ThreadLocalRandom.current().nextLong(delay / 2);
      sleep(Math.min(jittered, patience.minus(waited).toMillis() + 1), observer);
    }
  }

  private static void sleep(long millis, Observer observer) {
    try {
      for (long left = millis; left > 0 && !observer.isCancelled(); left -= POLL_MILLIS) {
        TimeUnit.MILLISECONDS.sleep(Math.min(left, POLL_MILLIS));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GradusException("interrupted", e);
    }
  }
}
