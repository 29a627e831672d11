package dev.gradus.internal.bandwidth;

import dev.gradus.client.Document;
import dev.gradus.client.GradusClient;
import dev.gradus.client.Refinement;
import dev.gradus.client.ViewRequest;
import dev.gradus.internal.link.LinkProxy;
import java.nio.file.Path;
import java.util.function.Function;

/** A container, and the loopback port at which it can be had. */
public record Served(Path file, int port) {
  /** The client that {@code gradus get --no-cache} uses. */
  public static final GradusClient CLIENT = GradusClient.builder().bulk().build();

  public String url() {
    return "gradus://127.0.0.1:" + port + "/" + file.getFileName();
  }

  public Served through(LinkProxy link) {
    return new Served(file, link.port());
  }

  /** Fetches a view on a new connection with nothing held, and uses the result. */
  public <T> T fetch(ViewRequest request, Function<Refinement, T> use) {
    try (Document document = CLIENT.open(url())) {
      return use.apply(document.view(request).await());
    }
  }

  /** The bytes that a view costs. */
  public long cost(ViewRequest request) {
    return fetch(request, Refinement::bytesReceived);
  }
}
