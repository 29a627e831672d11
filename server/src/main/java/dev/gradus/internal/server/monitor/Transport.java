package dev.gradus.internal.server.monitor;

import java.util.Locale;

/** How a client reaches the server. */
public enum Transport {
  TCP,
  WEBSOCKET,
  HTTP;

  /** The name in logs and metrics. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
