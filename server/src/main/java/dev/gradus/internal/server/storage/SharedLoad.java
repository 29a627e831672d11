package dev.gradus.internal.server.storage;

import com.github.benmanes.caffeine.cache.AsyncCache;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;

/**
 * Loads a missing value of a cache on the caller's thread, once however many ask. Unlike {@link
 * Cache#get}, it holds no lock that could hold up other keys while a slow load runs.
 */
final class SharedLoad {
  private SharedLoad() {}

  static <K, V> V get(AsyncCache<K, V> cache, K key, Supplier<V> loader) {
    while (true) {
      CompletableFuture<V> mine = new CompletableFuture<>();
      CompletableFuture<V> theirs = cache.asMap().putIfAbsent(key, mine);
      if (theirs == null) {
        try {
          V value = loader.get();
          mine.complete(value);
          return value;
        } finally {
          // After a failure, one of those who waited tries for itself.
          mine.cancel(false);
        }
      }
      try {
        return theirs.get();
      } catch (CancellationException | ExecutionException e) {
        cache.asMap().remove(key, theirs);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
    }
  }
}
