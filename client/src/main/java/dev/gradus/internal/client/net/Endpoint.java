package dev.gradus.internal.client.net;

import dev.gradus.InvalidOptionException;
import org.jspecify.annotations.Nullable;

/** A server's host and port. An IPv6 host has no brackets. */
public record Endpoint(String host, int port, boolean tls) {
  /** Reads {@code HOST}, {@code HOST:PORT} or {@code [IPV6]:PORT}. */
  public static Endpoint parse(String authority, int defaultPort, boolean tls) {
    int colon = authority.lastIndexOf(':');
    boolean hasPort = colon > authority.lastIndexOf(']');
    String host = hasPort ? authority.substring(0, colon) : authority;
    if (host.startsWith("[") && host.endsWith("]")) {
      host = host.substring(1, host.length() - 1);
    }
    if (authority.contains("@")) {
      throw new InvalidOptionException("a URL cannot hold a user or password; use a token");
    }
    if (host.isEmpty() || !isHost(host)) {
      throw new InvalidOptionException("'" + authority + "' names no host");
    }
    return new Endpoint(host, hasPort ? port(authority.substring(colon + 1)) : defaultPort, tls);
  }

  /** The value of an HTTP request's {@code Host} header. */
  public String hostHeader() {
    return port == (tls ? 443 : 80) ? bracketedHost() : toString();
  }

  /** Whether both name the same server, so that a connection or a token may pass between them. */
  public boolean sameAs(@Nullable Endpoint other) {
    return other != null
        && host.equalsIgnoreCase(other.host)
        && port == other.port
        && tls == other.tls;
  }

  @Override
  public String toString() {
    return bracketedHost() + ":" + port;
  }

  private String bracketedHost() {
    return host.contains(":") ? "[" + host + "]" : host;
  }

  private static boolean isHost(String host) {
    for (int index = 0; index < host.length(); index++) {
      char character = host.charAt(index);
      if (!Character.isLetterOrDigit(character) && ".-_:%".indexOf(character) < 0) {
        return false;
      }
    }
    return true;
  }

  private static int port(String digits) {
    int port;
    try {
      port = Integer.parseInt(digits);
    } catch (NumberFormatException e) {
      port = 0;
    }
    if (port < 1 || port > 65535) {
      throw new InvalidOptionException("'" + digits + "' is not a port; use 1 to 65535");
    }
    return port;
  }
}
