package dev.gradus.internal.server.wire;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.gradus.GradusException;
import dev.gradus.internal.page.PageHeader;
import dev.gradus.internal.page.Track;
import dev.gradus.internal.server.catalogue.ServedPage;
import dev.gradus.internal.server.storage.Workspace;
import dev.gradus.internal.stream.Goal;
import dev.gradus.internal.stream.Holdings;
import dev.gradus.internal.stream.Plan;
import dev.gradus.internal.stream.View;
import dev.gradus.internal.stream.ViewWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The streams of whole pages that are in demand, kept as files. Every client that starts with
 * nothing gets the same stream, so the kernel can send it without the server touching a byte.
 */
public final class Recordings {
  /** Below this, the request costs more than the bytes. */
  private static final long SMALLEST_PAGE = 256 << 10;

  private static final Duration LIFE = Duration.ofMinutes(10);

  /** A file that holds a whole stream. */
  record Recording(File file, long size) {}

  private final Workspace workspace;
  private final Executor threads;
  private final long limit;
  private final Cache<String, AtomicInteger> demand =
      Caffeine.newBuilder()
          .maximumSize(10_000)
          .expireAfterWrite(LIFE)
          .executor(Runnable::run)
          .build();
  private final Cache<String, Recording> recordings;

  /**
   * @param limit the most bytes to keep
   */
  public Recordings(Workspace workspace, Executor threads, long limit) {
    this.workspace = workspace;
    this.threads = threads;
    this.limit = limit;
    this.recordings =
        Caffeine.newBuilder()
            .maximumWeight(limit >> 10)
            .<String, Recording>weigher((key, recording) -> (int) (recording.size >> 10))
            .expireAfterAccess(LIFE)
            .scheduler(Scheduler.systemScheduler())
            .<String, Recording>removalListener(
                (key, recording, cause) ->
                    workspace.discard(Objects.requireNonNull(recording).file.toPath()))
            .build();
  }

  /**
   * Notes that a client wants a whole page; the second to do so has it recorded. Returns a look-up
   * of the recording, which may come and go while the client is served.
   */
  Supplier<@Nullable Recording> want(ServedPage page) {
    String key = page.identity();
    long size = page.stored().size();
    if (size < SMALLEST_PAGE || size > limit) {
      return () -> null;
    }
    if (demand.get(key, absent -> new AtomicInteger()).incrementAndGet() == 2
        && find(key) == null) {
      threads.execute(() -> record(page));
    }
    return () -> find(key);
  }

  private @Nullable Recording find(String key) {
    Recording recording = recordings.getIfPresent(key);
    return recording != null && recording.file.length() == recording.size ? recording : null;
  }

  private void record(ServedPage page) {
    PageHeader header = page.stored().header();
    Plan plan = new Plan(header, new View(0, header.info().bounds()));
    ViewWriter writer =
        new ViewWriter(page.stored(), plan, Goal.FINAL, new Holdings(header.track(Track.SAMPLES)));
    Path file = null;
    try {
      file = workspace.newFile();
      long size = write(writer, file);
      if (!writer.isTruncated()) {
        recordings.put(page.identity(), new Recording(file.toFile(), size));
        file = null;
      }
    } catch (IOException | GradusException | CancellationException e) {
      // The page is sent the usual way, which meets and reports any fault of its own.
    } finally {
      if (file != null) {
        workspace.discard(file);
      }
    }
  }

  private static long write(ViewWriter writer, Path file) throws IOException {
    byte[] buffer = new byte[1 << 20];
    try (OutputStream out = Files.newOutputStream(file)) {
      while (!writer.isFinished()) {
        out.write(buffer, 0, writer.read(buffer, 0, buffer.length));
      }
    }
    return Files.size(file);
  }
}
