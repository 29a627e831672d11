package dev.gradus.internal.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;

/** The parts of the viewer's URL. */
public final class ViewerLinks {
  /** Below the ports that systems hand out by themselves. */
  private static final int FIRST_PORT = 17_000;

  private static final int PORTS = 10_000;

  private ViewerLinks() {}

  /**
   * The same port for the same place, or 0 if that is taken. A browser keeps its cache by origin,
   * so on a new port it would fetch everything again.
   */
  public static int portFor(String place) {
    int port = FIRST_PORT + Math.floorMod(place.hashCode(), PORTS);
    try (ServerSocket trial = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return trial.getLocalPort();
    } catch (IOException e) {
      return 0;
    }
  }

  public static String toDocument(String name) {
    return "#doc=" + escape(name);
  }

  static String toFolder(String name) {
    return name.isEmpty() ? "" : "#folder=" + escape(name);
  }

  static String toFile(String url) {
    return "#file=" + escape(url);
  }

  private static String escape(String name) {
    return URLEncoder.encode(name, UTF_8).replace("%2F", "/");
  }
}
