package dev.gradus.internal.container;

import dev.gradus.MalformedDataException;

/** The container, or the budget for reading it, ends before the bytes that are wanted. */
public final class TruncatedException extends MalformedDataException {
  private static final long serialVersionUID = 1;

  TruncatedException(long offset) {
    super("the container is cut short", offset);
  }
}
