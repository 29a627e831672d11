package dev.gradus.client;

/**
 * Follows a {@link Transfer}. It is called on the document's own thread, which receives nothing
 * meanwhile: hand slow work to another thread, and do not wait here for the same document. An
 * exception ends the transfer.
 */
@FunctionalInterface
public interface RefinementListener {
  /**
   * The picture has improved. This is called for each layer, for each doubling of the bytes, about
   * ten times a second in between, and last with what {@link Transfer#await} returns.
   */
  void refined(Refinement refinement);

  /** Nothing is arriving, because the server is encoding or the link is down, as the line says. */
  default void delayed(String reason) {}
}
