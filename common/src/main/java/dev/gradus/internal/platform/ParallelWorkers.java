package dev.gradus.internal.platform;

import dev.gradus.internal.codec.Workers;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on all cores: the calling thread, and the threads of one shared pool as they come
 * free. Interrupting the caller cancels the tasks that have not started.
 */
public final class ParallelWorkers implements Workers {
  public static final Workers INSTANCE = new ParallelWorkers();

  private static final int POOL_THREADS = Runtime.getRuntime().availableProcessors() - 1;

  private final ExecutorService pool =
      Executors.newFixedThreadPool(
          Math.max(1, POOL_THREADS),
          task -> {
            Thread thread = new Thread(task, "gradus-worker");
            thread.setDaemon(true);
            return thread;
          });

  private ParallelWorkers() {}

  @Override
  public void run(int count, IntConsumer task) {
    Batch batch = new Batch(count, task);
    for (int thread = 0; thread < Math.min(POOL_THREADS, count - 1); thread++) {
      pool.execute(batch);
    }
    batch.run();
    batch.await();
  }

  private static final class Batch implements Runnable {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore finished = new Semaphore(0);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Batch(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    @Override
    public void run() {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
          }
          if (failure.get() == null) {
            task.accept(index);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          finished.release();
        }
      }
    }

    void await() {
      finished.acquireUninterruptibly(count);
      Throwable first = failure.get();
      if (first instanceof RuntimeException exception) {
        throw exception;
      }
      if (first instanceof Error error) {
        throw error;
      }
    }
  }
}
