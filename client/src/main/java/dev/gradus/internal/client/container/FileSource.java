package dev.gradus.internal.client.container;

import dev.gradus.GradusException;
import dev.gradus.internal.client.net.Meter;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A container on disk. Its budget counts the bytes that are read, and those of the file's front
 * only once, although each view looks at them again.
 */
final class FileSource implements ContainerSource {
  private final File path;
  private final Meter meter;
  private @Nullable RandomAccessFile file;
  private long length;
  private long modified;
  private long front;

  FileSource(Path path, Meter meter) {
    this.path = path.toFile();
    this.meter = meter;
  }

  @Override
  public void refresh() {
    if (file == null
        || (path.isFile() && (path.lastModified() != modified || path.length() != length))) {
      close();
      if (!path.isFile()) {
        throw new GradusException(path.isDirectory() ? "it is a folder" : "no such file");
      }
      try {
        modified = path.lastModified();
        file = new RandomAccessFile(path, "r");
        length = file.length();
        front = 0;
      } catch (IOException e) {
        throw new GradusException("permission denied", e);
      }
    }
  }

  @Override
  public byte[] read(long offset, int wanted) {
    long paid = Math.max(0, front - offset);
    long available = Math.min(length - offset, paid + Math.min(wanted, meter.remaining()));
    byte[] bytes = new byte[(int) Math.max(0, Math.min(wanted, available))];
    try {
      Objects.requireNonNull(file).seek(offset);
      file.readFully(bytes);
    } catch (IOException e) {
      String cause = Objects.requireNonNullElse(e.getMessage(), "it shrank while being read");
      throw new GradusException(cause, e);
    }
    meter.add(Math.max(0, bytes.length - paid));
    front = offset <= front ? Math.max(front, offset + bytes.length) : front;
    return bytes;
  }

  @Override
  public long revision() {
    return 31 * modified + length;
  }

  @Override
  public boolean hasAnswered() {
    return true;
  }

  @Override
  public void close() {
    try (RandomAccessFile unused = file) {
      file = null;
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
