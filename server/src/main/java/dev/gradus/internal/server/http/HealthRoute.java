package dev.gradus.internal.server.http;

/**
 * Says that the server takes requests. A draining server takes no connections, and so fails this.
 */
public final class HealthRoute implements Route {
  @Override
  public boolean matches(String path) {
    return path.equals("/healthz");
  }

  @Override
  public boolean needsToken() {
    return false;
  }

  @Override
  public boolean blocks() {
    return false;
  }

  @Override
  public Response respond(Request request) {
    return Response.text(200, "ok");
  }
}
