package dev.gradus.internal.client.wire;

import java.util.concurrent.TimeUnit;

/**
 * Decides how many bytes may be in flight: enough to keep the link busy, and little more, since all
 * of them are stale after a pan.
 *
 * <p>One grant at a time is timed until the first byte that needed it arrives. That takes a round
 * trip, or longer if a queue has built up. While there is no queue the window doubles; once there
 * is one, the bytes that arrived meanwhile give the link's rate.
 */
final class CreditWindow {
  /** Fills a satellite link from the start, and costs a radio link five seconds once. */
  private static final long FIRST_WINDOW = 6_000;

  private static final long MIN_WINDOW = 1_024;
  private static final long MAX_WINDOW = 1 << 26;

  /** Credit is granted in steps of this share of the window. */
  private static final int STEPS = 8;

  private static final long QUEUE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long RESERVE_NANOS = TimeUnit.MILLISECONDS.toNanos(120);

  private final boolean bulk;
  private long window = FIRST_WINDOW;
  private long granted;
  private long roundTrip = Long.MAX_VALUE;

  private boolean timing;
  private long timedByte;
  private long timedFrom;
  private long receivedThen;

  /** With {@code bulk}, no view will be superseded, so each gets its whole budget at once. */
  CreditWindow(boolean bulk) {
    this.bulk = bulk;
  }

  /** The credit that the server has not used, or whose bytes are in flight. */
  long outstanding(long received) {
    return granted - received;
  }

  /** Forgets the measurement under way, because the link may have been idle. */
  void restart() {
    timing = false;
  }

  /**
   * The credit to grant now, which may be none.
   *
   * @param received the bytes of all frames so far
   * @param budget how many more may be received
   * @param now as from {@link System#nanoTime}
   */
  long grant(long received, long budget, long now) {
    if (timing && received > timedByte) {
      measure(Math.max(1, now - timedFrom), timedByte - receivedThen);
    }
    long target = Math.min(budget, bulk ? Long.MAX_VALUE / 4 : window);
    long credit = target - outstanding(received);
    if (credit <= 0 || (credit < target / STEPS && target < budget)) {
      return 0;
    }
    if (!timing) {
      timing = true;
      timedByte = granted;
      timedFrom = now;
      receivedThen = received;
    }
    granted += credit;
    return credit;
  }

  private void measure(long elapsed, long delivered) {
    timing = false;
    roundTrip = Math.min(roundTrip, elapsed);
    if (delivered > 0) {
      double rate = (double) delivered / (double) elapsed;
      long enough = (long) (rate * (1.25 * (double) roundTrip + RESERVE_NANOS));
      boolean queued = elapsed > roundTrip + roundTrip / 10 + QUEUE_NANOS;
      long next = queued ? enough : Math.max(enough, 2 * delivered);
      window = Math.max(MIN_WINDOW, Math.min(Math.min(next, 4 * window), MAX_WINDOW));
    }
  }
}
