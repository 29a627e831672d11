package dev.gradus.internal.server.http;

import io.netty.handler.codec.http.HttpHeaders;

/**
 * What a route sees of a request.
 *
 * @param path without the query, and still percent-encoded
 * @param base the URL under which the client sees the server, without a slash at its end
 */
public record Request(String path, String base, HttpHeaders headers) {
  /** The value of a header, or "". */
  public String header(String name) {
    return headers.get(name, "");
  }

  /** Whether the client says that it holds the answer with this entity tag. */
  public boolean holds(String entityTag) {
    return header("If-None-Match").contains(entityTag);
  }
}
