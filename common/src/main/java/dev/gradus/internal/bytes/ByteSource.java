package dev.gradus.internal.bytes;

import java.util.Arrays;

/** Random access to a container: a file, an object in a store, or a URL with range requests. */
public interface ByteSource {
  /**
   * Reads {@code length} bytes from {@code offset}. Fewer come back only where the bytes end, or a
   * budget does; readers take both for a truncated container.
   *
   * @throws dev.gradus.GradusException if the bytes cannot be read
   */
  byte[] read(long offset, int length);

  /** Whether reads take a round trip, so that readers should announce them by {@link #prefetch}. */
  default boolean prefetches() {
    return false;
  }

  /**
   * Says that these bytes are likely to be read soon. Hints come in batches, in the order of the
   * reads and often repeated; a source may fetch some or all of a batch at the next read.
   */
  default void prefetch(long offset, int length) {}

  /** A source over an array. */
  static ByteSource of(byte[] bytes) {
    return (offset, length) ->
        Arrays.copyOfRange(
            bytes,
            (int) Math.min(offset, bytes.length),
            (int) Math.min(offset + length, bytes.length));
  }
}
