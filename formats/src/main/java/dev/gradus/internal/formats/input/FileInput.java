package dev.gradus.internal.formats.input;

import dev.gradus.GradusException;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file on disk. It is no channel, since interrupting one reader of a channel closes it for all.
 */
public final class FileInput implements Input, Closeable {
  private final Path path;
  private final RandomAccessFile file;
  private final long size;

  private FileInput(Path path) throws IOException {
    this.path = path;
    this.file = new RandomAccessFile(path.toFile(), "r");
    this.size = file.length();
  }

  public static FileInput open(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new GradusException("no such file");
    } else if (!Files.isRegularFile(path)) {
      throw new GradusException(Files.isDirectory(path) ? "is a folder" : "not a regular file");
    }
    try {
      return new FileInput(path);
    } catch (FileNotFoundException e) {
      throw new GradusException(
          Files.isReadable(path) ? "cannot be opened" : "permission denied", e);
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public synchronized void read(long position, byte[] into, int offset, int length)
      throws IOException {
    require(position, length);
    file.seek(position);
    file.readFully(into, offset, length);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
