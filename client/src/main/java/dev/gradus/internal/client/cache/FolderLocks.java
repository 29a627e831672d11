package dev.gradus.internal.client.cache;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Locks on the entries of a cache folder, which hold between threads and between processes and die
 * with their process. Each is one byte of the folder's lock file.
 */
final class FolderLocks {
  // POSIX drops all of a process's locks on a file when it closes any descriptor of that file. So
  // each lock file is opened once, and stays open.
  private static final Map<Path, FolderLocks> OPEN = new HashMap<>();

  private final RandomAccessFile file;

  private FolderLocks(Path path) throws IOException {
    this.file = new RandomAccessFile(path.toFile(), "rw");
  }

  static synchronized FolderLocks of(Path folder) throws IOException {
    Path path = folder.toRealPath().resolve("pages.lock");
    FolderLocks locks = OPEN.get(path);
    if (locks == null || !Files.exists(path)) {
      locks = new FolderLocks(path);
      OPEN.put(path, locks);
    }
    return locks;
  }

  /** Locks an entry and returns what unlocks it, or null if it is in use. */
  @Nullable Runnable tryLock(String name) throws IOException {
    try {
      FileLock lock = file.getChannel().tryLock(name.hashCode() & 0x3fffffff, 1, false);
      return lock == null ? null : () -> release(lock);
    } catch (OverlappingFileLockException e) {
      return null;
    }
  }

  private static void release(FileLock lock) {
    try {
      lock.release();
    } catch (IOException e) {
      // The entry stays locked until this process ends, and others do without it.
    }
  }
}
