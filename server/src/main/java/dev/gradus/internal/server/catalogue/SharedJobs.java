package dev.gradus.internal.server.catalogue;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job for a key however many clients ask, and cancels it when the last has left. A running
 * job is given a grace first, since a client whose link dropped will be back: at least half the
 * time that it has run.
 */
final class SharedJobs {
  /** Work that stops when its thread is interrupted. */
  interface Work {
    void run(IntConsumer percent) throws InterruptedException;
  }

  private final ExecutorService threads;
  private final ScheduledExecutorService timer;
  private final Duration grace;
  private final Map<String, Job> jobs = new HashMap<>();

  SharedJobs(ExecutorService threads, ScheduledExecutorService timer, Duration grace) {
    this.threads = threads;
    this.timer = timer;
    this.grace = grace;
  }

  /** Joins the job of a key, starting it if need be. The caller must {@link Job#leave} it once. */
  synchronized Job join(String key, Work work) {
    Job job = jobs.get(key);
    if (job == null) {
      job = new Job(key, work);
      threads.execute(job.task);
      jobs.put(key, job);
    }
    job.clients++;
    job.joins++;
    return job;
  }

  /** A job that waits or runs. */
  final class Job {
    private final String key;
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
    private final FutureTask<?> task;
    private int clients;
    private int joins;
    private volatile @Nullable Instant started;
    private volatile int percent;

    private Job(String key, Work work) {
      this.key = key;
      this.task = new FutureTask<>(() -> run(work), true);
    }

    CompletableFuture<?> finished() {
      return finished;
    }

    int percent() {
      return percent;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The check decides for itself.
    void leave() {
      synchronized (SharedJobs.this) {
        if (--clients > 0 || finished.isDone()) {
          return;
        }
        int seen = joins;
        Instant since = started;
        if (since != null && !timer.isShutdown()) {
          long wait =
              Math.max(grace.toMillis(), Duration.between(since, Instant.now()).toMillis() / 2);
          timer.schedule(() -> cancelUnlessJoined(seen), wait, TimeUnit.MILLISECONDS);
        } else {
          cancelUnlessJoined(seen);
        }
      }
    }

    private void cancelUnlessJoined(int seen) {
      synchronized (SharedJobs.this) {
        if (joins == seen) {
          jobs.remove(key, this);
          task.cancel(true);
        }
      }
    }

    private void run(Work work) {
      started = Instant.now();
      Throwable failure = null;
      try {
        work.run(done -> percent = done);
      } catch (InterruptedException | RuntimeException | Error e) {
        failure = e;
      }
      synchronized (SharedJobs.this) {
        jobs.remove(key, this);
      }
      if (failure == null) {
        finished.complete(true);
      } else {
        finished.completeExceptionally(failure);
      }
    }
  }
}
