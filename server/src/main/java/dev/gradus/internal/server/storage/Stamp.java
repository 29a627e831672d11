package dev.gradus.internal.server.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Tells the versions of a file apart by its size and times. */
final class Stamp {
  /** File times advance in ticks, and a write within the same tick leaves no trace. */
  private static final Duration FINE_TICK = Duration.ofMillis(100);

  /** The tick of file systems that keep whole seconds; FAT counts in twos. */
  private static final Duration COARSE_TICK = Duration.ofSeconds(2);

  private static final String TIMES =
      "size,lastModifiedTime,lastAccessTime,isDirectory,isRegularFile";

  private Stamp() {}

  /** Describes a file or a folder; empty for links, pipes, devices and what is gone. */
  static Optional<Item> item(String name, Path path) {
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    Map<String, Object> attributes;
    try {
      attributes =
          Files.readAttributes(
              path, unix ? "unix:ctime," + TIMES : TIMES, LinkOption.NOFOLLOW_LINKS);
    } catch (IOException e) {
      return Optional.empty();
    }
    if (Boolean.TRUE.equals(attributes.get("isDirectory"))) {
      return Optional.of(Item.folder(name));
    }
    if (!Boolean.TRUE.equals(attributes.get("isRegularFile"))) {
      return Optional.empty();
    }
    long size = (Long) Objects.requireNonNull(attributes.get("size"));
    Instant modified = time(attributes, "lastModifiedTime");
    // A copy can restore the time of modification, but not that of the last change of status.
    Instant changed = unix ? time(attributes, "ctime") : modified;
    return Optional.of(
        new Item(
            name,
            false,
            size,
            content(size, modified) + changed.getEpochSecond() + "." + changed.getNano(),
            changed.plus(changed.getNano() == 0 ? COARSE_TICK : FINE_TICK),
            Collections.max(List.of(modified, time(attributes, "lastAccessTime")))));
  }

  /** Whether a file still has an item's bytes, though it may have been touched or renamed. */
  static boolean matches(Item item, BasicFileAttributes now) {
    return item.version().startsWith(content(now.size(), now.lastModifiedTime().toInstant()));
  }

  private static String content(long size, Instant modified) {
    return size + " " + modified.getEpochSecond() + "." + modified.getNano() + " ";
  }

  private static Instant time(Map<String, Object> attributes, String name) {
    return ((FileTime) Objects.requireNonNull(attributes.get(name))).toInstant();
  }
}
