package dev.gradus.internal.client.container;

/** The bytes of a file from {@code start} up to, but without, {@code end}. */
public record Range(long start, long end) {
  boolean contains(long offset) {
    return offset >= start && offset < end;
  }

  long length() {
    return end - start;
  }
}
