package dev.gradus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gradus.client.CatalogueEntry;
import dev.gradus.client.GradusClient;
import dev.gradus.internal.formats.OutputFormat;
import dev.gradus.internal.server.Server;
import dev.gradus.internal.server.ServerOptions;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import dev.gradus.testing.Pages;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewCommandTest {
  @TempDir Path folder;
  @TempDir Path cache;

  @Test
  void servesALocalFileAndNoneOfItsNeighbours() throws Exception {
    addPicture("neighbour.png");
    try (Viewing viewing = new Viewing(addPicture("my #1.png"), "--cache", cache)) {
      assertThat(viewing.url()).endsWith("/#doc=my+%231.png");
      assertThat(list(viewing)).containsExactly("my #1.png");
    }
  }

  @Test
  void relaysForItsOwnPagesOnly() throws Exception {
    addPicture("photo.png");
    try (Server server = Server.start(ServerOptions.serving(folder).cache(cache).port(0));
        Viewing viewing = new Viewing("gradus://127.0.0.1:" + server.port() + "/")) {
      assertThat(list(viewing)).containsExactly("photo.png");
      HttpRequest foreign =
          HttpRequest.newBuilder(URI.create(viewing.url() + "ws"))
              .header("Origin", "http://127.0.0.1:1")
              .build();
      assertThat(
              HttpClient.newHttpClient()
                  .send(foreign, HttpResponse.BodyHandlers.discarding())
                  .statusCode())
          .isEqualTo(403);
    }
  }

  @Test
  void namesTheCauseOfBadInput() throws IOException {
    int closed;
    try (ServerSocket socket = new ServerSocket(0)) {
      closed = socket.getLocalPort();
    }
    Run.gradus("view").failed(2, "SOURCE");
    Run.gradus("view", folder.resolve("absent.png")).failed(1, "absent.png");
    Run.gradus("view", Files.writeString(folder.resolve("notes.txt"), "words"))
        .failed(1, "notes.txt");
    Run.gradus("view", "gradus://127.0.0.1:" + closed + "/a.png").failed(1, "cannot reach");
  }

  @Test
  void exportsOverItsOwnPageButOverNoOther() throws IOException {
    Run.gradus("view", "--export", folder).succeeded();
    Run.gradus("view", "--export", folder).succeeded();
    assertThat(folder.resolve("index.html")).content().contains("default-src 'none'");

    Path other = Files.writeString(cache.resolve("index.html"), "a home page");
    Run.gradus("view", "--export", cache).failed(1, "index.html");
    assertThat(other).hasContent("a home page");
  }

  private Path addPicture(String name) throws IOException {
    PageSource page = Pages.source(Pages.picture(8, 8, PixelFormat.RGB, 1), PixelFormat.RGB);
    return Files.write(folder.resolve(name), OutputFormat.PNG.toBytes(page));
  }

  private static List<String> list(Viewing viewing) {
    String root = "ws://" + URI.create(viewing.url()).getAuthority() + "/";
    return GradusClient.create().list(root).stream().map(CatalogueEntry::name).toList();
  }
}
