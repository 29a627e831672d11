package dev.gradus.internal.server.monitor;

import dev.gradus.internal.proto.Failure.Code;
import java.util.Locale;

/** How a request ended. */
enum Outcome {
  DONE,
  /** By a newer view, by a cancel, or because the client left. */
  CANCELLED,
  /** Through a fault of the request or of its document. */
  REFUSED,
  UNAVAILABLE,
  FAILED;

  static Outcome of(Code code) {
    return switch (code) {
      case INTERNAL -> FAILED;
      case UNAVAILABLE -> UNAVAILABLE;
      default -> REFUSED;
    };
  }

  /** The name in logs and metrics. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
