package dev.gradus.client;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;

/**
 * Work that a document has under way. It ends by itself, when cancelled, or when the document is
 * asked for something else. What has arrived stays with the document in each case.
 *
 * @param <T> its result
 */
public final class Transfer<T> {
  private final CompletableFuture<T> result = new CompletableFuture<>();

  Transfer() {}

  /**
   * Waits for the end. An interrupt cancels the transfer, and stays set.
   *
   * @throws dev.gradus.GradusException if the transfer failed
   * @throws CancellationException if it was cancelled or superseded
   */
  public T await() {
    try {
      return result.get();
    } catch (InterruptedException e) {
      cancel();
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }

  /** The same outcome as {@link #await}, without waiting. */
  public CompletionStage<T> completion() {
    return result.minimalCompletionStage();
  }

  /** Stops the transfer, unless it has ended. */
  public void cancel() {
    result.cancel(false);
  }

  boolean isCancelled() {
    return result.isCancelled();
  }

  void run(Supplier<T> work) {
    try {
      if (!result.isDone()) {
        result.complete(work.get());
      }
    } catch (RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
  }
}
