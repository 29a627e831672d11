package dev.gradus.internal.server.http;

/** Answers GET for some paths. HEAD, tokens, limits and the log are seen to for it. */
public interface Route {
  /** Whether this route answers a path, which is still percent-encoded. */
  boolean matches(String path);

  /** Only a route that gives neither content nor names may do without the token. */
  default boolean needsToken() {
    return true;
  }

  /** A route that answers at once runs on the event loop, and so never waits for a thread. */
  default boolean blocks() {
    return true;
  }

  /** Whether pages of any origin may read the answers, failures included. */
  default boolean allowsAnyOrigin() {
    return false;
  }

  /**
   * Answers a request. It may block; its thread is interrupted if the client leaves.
   *
   * @throws RequestException to fail with the status that goes with the code
   */
  Response respond(Request request);
}
