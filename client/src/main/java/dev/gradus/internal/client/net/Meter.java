package dev.gradus.internal.client.net;

import java.io.IOException;

/**
 * Counts the bytes that one document receives, over all its connections, and says when receiving
 * must stop. Only the receiving thread changes it.
 */
public final class Meter {
  /** The budget is spent, or the bytes are no longer wanted. It is not a fault of the link. */
  public static final class Stopped extends IOException {
    private static final long serialVersionUID = 1;

    public Stopped() {
      super("stopped");
    }
  }

  /** The one for whom bytes are being received. */
  public interface Receiver {
    boolean isCancelled();

    /** Called now and then while nothing arrives. */
    default void idle() {}
  }

  public static final long UNLIMITED = Long.MAX_VALUE;

  private volatile long received;
  private long cap = UNLIMITED;
  private Receiver receiver = () -> false;

  /** Allows up to {@code budget} bytes from now on. */
  public void start(long budget, Receiver next) {
    cap = budget > UNLIMITED - received ? UNLIMITED : received + budget;
    receiver = next;
  }

  public long received() {
    return received;
  }

  public long remaining() {
    return cap == UNLIMITED ? UNLIMITED : cap - received;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes; others only read.
  public void add(long bytes) {
    received += bytes;
  }

  /** Gives up the rest of a budget that is too small to be of use. */
  public void forfeit() {
    cap = received;
  }

  Receiver receiver() {
    return receiver;
  }
}
