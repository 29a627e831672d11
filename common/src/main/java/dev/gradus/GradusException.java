package dev.gradus;

import org.jspecify.annotations.Nullable;

/** A failure whose message is one line that names the cause, fit to show to a user as it is. */
public class GradusException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public GradusException(String message) {
    super(message);
  }

  public GradusException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
