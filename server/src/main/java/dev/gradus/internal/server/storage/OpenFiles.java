package dev.gradus.internal.server.storage;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the files that are being read open, up to a limit, and opens them again as needed. So a
 * page can be shared, and dropped, without counting its readers.
 */
final class OpenFiles {
  private static final int MAX_OPEN = 512;

  private final Cache<Item, FileChannel> channels =
      Caffeine.newBuilder()
          .maximumSize(MAX_OPEN)
          .expireAfterAccess(Duration.ofMinutes(1))
          .scheduler(Scheduler.systemScheduler())
          .executor(Runnable::run)
          .<Item, FileChannel>removalListener((item, channel, cause) -> closeQuietly(channel))
          .build();

  /** Reads as {@link ByteSource#read} does. */
  byte[] read(Item item, Path path, long offset, int length) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate((int) Math.max(0, Math.min(length, item.size() - offset)));
    while (bytes.hasRemaining()) {
      FileChannel channel = channel(item, path);
      try {
        if (channel.read(bytes, offset + bytes.position()) < 0) {
          throw item.changed();
        }
      } catch (ClosedChannelException e) {
        // Either evicted, or closed by an interrupt of one of its readers.
        channels.asMap().remove(item, channel);
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("interrupted");
        }
      }
    }
    // Checked afterwards, since a file can be overwritten in place at any moment.
    if (!Stamp.matches(
        item, Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS))) {
      throw item.changed();
    }
    return bytes.array();
  }

  void close(String name) {
    channels.asMap().keySet().removeIf(item -> item.name().equals(name));
  }

  void closeAll() {
    channels.invalidateAll();
  }

  private FileChannel channel(Item item, Path path) throws IOException {
    try {
      return channels.get(item, absent -> open(path));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static FileChannel open(Path path) {
    try {
      return FileChannel.open(path, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void closeQuietly(@Nullable FileChannel channel) {
    try {
      Objects.requireNonNull(channel).close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
