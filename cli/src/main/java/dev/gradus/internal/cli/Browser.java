package dev.gradus.internal.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;

/** The desktop's web browser. */
final class Browser {
  private Browser() {}

  /** Opens a URL if there is a desktop. The caller prints it too, so a failure is passed over. */
  static void open(String url) {
    String system = System.getProperty("os.name");
    boolean display = System.getenv("DISPLAY") != null || System.getenv("WAYLAND_DISPLAY") != null;
    String opener =
        system.startsWith("Mac")
            ? "open"
            : system.startsWith("Windows") ? "explorer" : display ? "xdg-open" : null;
    try {
      if (opener != null) {
        new ProcessBuilder(opener, url)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
      }
    } catch (IOException e) {
      // The desktop has no such program.
    }
  }
}
