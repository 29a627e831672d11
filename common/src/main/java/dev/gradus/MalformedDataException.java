package dev.gradus;

/** A container, frame or packet that is damaged or breaks the format. */
public class MalformedDataException extends GradusException {
  private static final long serialVersionUID = 1;

  public MalformedDataException(String message) {
    super(message);
  }

  public MalformedDataException(String message, long offset) {
    super(message + " at byte " + offset);
  }
}
