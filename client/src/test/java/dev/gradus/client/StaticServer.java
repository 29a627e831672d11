package dev.gradus.client;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** A web server on loopback with one file, and the habits of real ones on request. */
final class StaticServer implements AutoCloseable {
  volatile byte[] file;
  volatile boolean ignoresRanges;
  volatile boolean chunked;

  /** No response gets further than this many bytes. */
  volatile int cutAfter = Integer.MAX_VALUE;

  /** Runs before each response, with the request's number from 1. */
  volatile IntConsumer beforeResponse = number -> {};

  final AtomicInteger requests = new AtomicInteger();
  final List<String> authorizations = new CopyOnWriteArrayList<>();
  private final HttpServer server;

  StaticServer(byte[] file) throws IOException {
    this.file = file;
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/the file.gradus", this::respond);
    server.start();
  }

  String url() {
    return url("/the file.gradus");
  }

  String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** Returns a URL that redirects to {@code location}. */
  String redirect(String location) {
    server.createContext(
        "/moved",
        exchange -> {
          authorizations.addAll(
              exchange.getRequestHeaders().getOrDefault("Authorization", List.of()));
          exchange.getResponseHeaders().add("Location", location);
          exchange.sendResponseHeaders(302, -1);
          exchange.close();
        });
    return url("/moved");
  }

  private void respond(HttpExchange exchange) throws IOException {
    beforeResponse.accept(requests.incrementAndGet());
    authorizations.addAll(exchange.getRequestHeaders().getOrDefault("Authorization", List.of()));
    byte[] bytes = file;
    String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
    int start = ignoresRanges ? 0 : Integer.parseInt(range[1]);
    int end = ignoresRanges ? bytes.length : Math.min(bytes.length, Integer.parseInt(range[2]) + 1);
    exchange.getResponseHeaders().add("ETag", "\"" + Arrays.hashCode(bytes) + "\"");
    try (exchange) {
      if (start >= bytes.length) {
        exchange.sendResponseHeaders(416, -1);
        return;
      } else if (!ignoresRanges) {
        exchange
            .getResponseHeaders()
            .add("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + bytes.length);
      }
      exchange.sendResponseHeaders(ignoresRanges ? 200 : 206, chunked ? 0 : end - start);
      exchange.getResponseBody().write(bytes, start, Math.min(cutAfter, end - start));
      exchange.getResponseBody().flush();
      if (cutAfter < end - start) {
        throw new IOException("cut");
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
