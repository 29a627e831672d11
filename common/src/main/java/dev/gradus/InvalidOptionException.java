package dev.gradus;

/** An option that is wrong, or options that do not go together. The message says what works. */
public class InvalidOptionException extends GradusException {
  private static final long serialVersionUID = 1;

  public InvalidOptionException(String message) {
    super(message);
  }
}
