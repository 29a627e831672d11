package dev.gradus.internal.bandwidth;

import dev.gradus.GradusException;
import dev.gradus.client.Document;
import dev.gradus.client.GradusClient;
import dev.gradus.client.Refinement;
import dev.gradus.client.ViewRequest;
import dev.gradus.internal.link.LinkProxy;
import dev.gradus.raster.Raster;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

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

  /** The fewest bytes that give a picture that is not all of one colour, or else the whole view. */
  public long firstPicture(ViewRequest request) {
    long enough = 128;
    while (!showsSomething(request.bytes(enough))) {
      enough *= 2;
    }
    return Bisection.least(0, enough, 0.02, bytes -> showsSomething(request.bytes(bytes)));
  }

  private boolean showsSomething(ViewRequest request) {
    try (Document document = CLIENT.open(url())) {
      Refinement refinement;
      try {
        refinement = document.view(request).await();
      } catch (GradusException failure) {
        // Too few bytes for the header are no fault; with all of them, a real one shows again.
        document.page(1);
        return false;
      }
      return refinement.status() == Refinement.Status.COMPLETE
          || !isFlat(refinement.picture().readAll());
    }
  }

  private static boolean isFlat(Raster picture) {
    return IntStream.range(0, picture.channels())
        .mapToObj(picture::channel)
        .allMatch(samples -> Arrays.stream(samples).allMatch(sample -> sample == samples[0]));
  }
}
