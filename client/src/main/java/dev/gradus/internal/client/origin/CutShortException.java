package dev.gradus.internal.client.origin;

import dev.gradus.GradusException;

/** A container ends before the header of the page that was asked for. */
public final class CutShortException extends GradusException {
  private static final long serialVersionUID = 1;

  public CutShortException(String message) {
    super(message);
  }
}
