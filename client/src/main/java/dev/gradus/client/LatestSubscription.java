package dev.gradus.client;

import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Gives a subscriber the newest refinement whenever it has demand, one signal at a time. */
final class LatestSubscription implements Flow.Subscription {
  private final Flow.Subscriber<? super Refinement> subscriber;
  private @Nullable Transfer<Refinement> transfer;
  private @Nullable Refinement newest;
  private @Nullable Throwable failure;
  private long demand;
  private boolean ended;
  private boolean closed;
  private boolean signalling = true;

  LatestSubscription(Flow.Subscriber<? super Refinement> subscriber) {
    this.subscriber = Objects.requireNonNull(subscriber);
  }

  void start(Document document, ViewRequest request) {
    subscriber.onSubscribe(this);
    synchronized (this) {
      signalling = false;
    }
    try {
      Transfer<Refinement> started = document.view(request, this::offer);
      synchronized (this) {
        transfer = started;
      }
      started.completion().whenComplete((last, problem) -> end(problem));
    } catch (IllegalStateException e) {
      end(e);
    }
    signal();
  }

  @Override
  public void request(long count) {
    if (count <= 0) {
      end(new IllegalArgumentException("a subscriber must request more than " + count));
      return;
    }
    synchronized (this) {
      demand = count > Long.MAX_VALUE - demand ? Long.MAX_VALUE : demand + count;
    }
    signal();
  }

  @Override
  public void cancel() {
    synchronized (this) {
      closed = true;
    }
    signal();
  }

  private void offer(Refinement refinement) {
    synchronized (this) {
      newest = refinement;
    }
    signal();
  }

  private void end(@Nullable Throwable problem) {
    synchronized (this) {
      if (failure == null) {
        failure = problem instanceof CompletionException ? problem.getCause() : problem;
      }
      ended = true;
    }
    signal();
  }

  /** Sends what is due. A call that finds another at work leaves it to that one. */
  private void signal() {
    for (Runnable next = claim(false); next != null; next = claim(true)) {
      next.run();
    }
    Transfer<Refinement> unwanted;
    synchronized (this) {
      unwanted = closed ? transfer : null;
    }
    if (unwanted != null) {
      unwanted.cancel();
    }
  }

  private synchronized @Nullable Runnable claim(boolean continuing) {
    if (signalling && !continuing) {
      return null;
    }
    Runnable next = closed ? null : nextSignal();
    signalling = next != null;
    return next;
  }

  private @Nullable Runnable nextSignal() {
    Throwable problem = failure;
    Refinement refinement = newest;
    if (problem != null || (ended && refinement == null)) {
      closed = true;
      return problem == null ? subscriber::onComplete : () -> subscriber.onError(problem);
    } else if (refinement != null && demand > 0) {
      demand--;
      newest = null;
      return () -> subscriber.onNext(refinement);
    }
    return null;
  }
}
