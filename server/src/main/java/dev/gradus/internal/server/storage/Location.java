package dev.gradus.internal.server.storage;

import dev.gradus.InvalidOptionException;
import java.io.IOException;
import java.nio.file.Path;

/** Where a store is: a folder, or a prefix in a bucket. */
public sealed interface Location {
  /** Reads a path, or {@code s3://BUCKET/PREFIX}. */
  static Location parse(String text, S3Access access) {
    String scheme = "s3://";
    if (!text.regionMatches(true, 0, scheme, 0, scheme.length())) {
      return new Folder(Path.of(text));
    }
    String[] parts = text.substring(scheme.length()).split("/", 2);
    if (parts[0].isEmpty()) {
      throw new InvalidOptionException("'" + text + "' names no bucket: use s3://BUCKET/PREFIX");
    }
    String prefix = parts.length == 1 ? "" : parts[1];
    return new Bucket(
        parts[0], prefix.isEmpty() || prefix.endsWith("/") ? prefix : prefix + "/", access);
  }

  WritableStore open(Workspace workspace);

  /** Whether each read takes a round trip. */
  default boolean isRemote() {
    return this instanceof Bucket;
  }

  /** Whether {@code other} is this place, or lies below it. */
  boolean contains(Location other);

  /** A folder on disk. */
  record Folder(Path path) implements Location {
    @Override
    public WritableStore open(Workspace workspace) {
      return new FolderStore(path, workspace);
    }

    @Override
    public boolean contains(Location other) {
      return other instanceof Folder folder && real(folder.path).startsWith(real(path));
    }

    /** Resolves the links in as much of a path as exists. */
    private static Path real(Path path) {
      Path absolute = path.toAbsolutePath();
      try {
        return absolute.toRealPath();
      } catch (IOException e) {
        Path parent = absolute.getParent();
        return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
      }
    }

    @Override
    public String toString() {
      return path.toString();
    }
  }

  /**
   * The keys of a bucket that start with a prefix.
   *
   * @param prefix empty, or ending in a slash
   */
  record Bucket(String name, String prefix, S3Access access) implements Location {
    @Override
    public WritableStore open(Workspace workspace) {
      return BucketStore.open(this, workspace);
    }

    @Override
    public boolean contains(Location other) {
      return other instanceof Bucket bucket
          && bucket.name.equals(name)
          && bucket.prefix.startsWith(prefix);
    }

    @Override
    public String toString() {
      return "s3://" + name + "/" + prefix;
    }
  }
}
