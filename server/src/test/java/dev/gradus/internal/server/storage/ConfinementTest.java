package dev.gradus.internal.server.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gradus.InvalidOptionException;
import dev.gradus.internal.proto.Failure.Code;
import dev.gradus.internal.proto.ListRequest;
import dev.gradus.internal.server.testing.Peer;
import dev.gradus.internal.server.testing.ServerTest;
import dev.gradus.raster.Raster;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every way out of the served folder leads to a picture that the test has put just outside it. */
class ConfinementTest extends ServerTest {
  private Raster inside;
  private Path outside;

  @BeforeEach
  void layOut() throws IOException {
    inside = archive.addPhoto("maps/inside.png", 1);
    Path sibling = Files.createDirectory(archive.home.resolve("documents-private"));
    outside = Files.copy(archive.folder.resolve("maps/inside.png"), sibling.resolve("outside.png"));
    Files.createSymbolicLink(archive.folder.resolve("file.png"), outside);
    Files.createSymbolicLink(
        archive.folder.resolve("relative.png"), Path.of("../documents-private/outside.png"));
    Files.createSymbolicLink(archive.folder.resolve("chain.png"), Path.of("file.png"));
    Files.createSymbolicLink(archive.folder.resolve("folder"), sibling);
    Files.createSymbolicLink(archive.folder.resolve("up"), Path.of(".."));
    Files.createSymbolicLink(archive.folder.resolve("dangling.png"), Path.of("nowhere"));
    Files.createSymbolicLink(archive.folder.resolve("alias.png"), Path.of("maps/inside.png"));
    Files.createSymbolicLink(archive.folder.resolve("maps/loop"), Path.of(".."));
  }

  @Test
  void noNameOrLinkReachesOutside() throws Exception {
    Peer peer = archive.connect();
    for (String name :
        List.of(
            "../documents-private/outside.png",
            "maps/../../documents-private/outside.png",
            "..\\documents-private\\outside.png",
            "%2e%2e/documents-private/outside.png",
            outside.toString(),
            "maps/" + outside,
            "maps/inside.png\0",
            "file.png",
            "relative.png",
            "chain.png",
            "folder/outside.png",
            "up/documents/maps/inside.png",
            "dangling.png",
            "maps",
            "x".repeat(2000))) {
      assertThat(peer.download(Peer.view(name)).failure.getCode())
          .as(name)
          .isEqualTo(Code.NOT_FOUND);
      for (String rest : List.of("", "/info.json", "/manifest.json", "/full/max/0/default.png")) {
        String path = "/iiif/3/" + URLEncoder.encode(name, UTF_8) + rest;
        assertThat(archive.get(path).statusCode()).as(path).isEqualTo(404);
      }
    }
  }

  @Test
  void noListingShowsWhatIsOutside() throws IOException {
    Peer peer = archive.connect();
    for (String folder :
        List.of("..", "maps/../..", "folder", "up", outside.getParent().toString())) {
      assertThat(peer.list(ListRequest.newBuilder().setFolder(folder)).getFailure().getCode())
          .as(folder)
          .isEqualTo(Code.NOT_FOUND);
    }
    assertThat(peer.names(ListRequest.newBuilder())).containsExactly("alias.png", "maps/");
    assertThat(peer.names(ListRequest.newBuilder().setRecursive(true).setAfter("../")))
        .containsExactly("alias.png", "maps/inside.png");
  }

  @Test
  void followsALinkThatStaysInsideOnlyForAsLongAsItDoes() throws IOException {
    assertThat(archive.fetch("alias.png")).isEqualTo(inside);
    Files.delete(archive.folder.resolve("alias.png"));
    Files.createSymbolicLink(archive.folder.resolve("alias.png"), outside);
    assertThat(archive.connect().download(Peer.view("alias.png")).failure.getCode())
        .isEqualTo(Code.NOT_FOUND);
  }

  @Test
  void refusesACacheInsideTheServedFolder() {
    assertThatThrownBy(
            () -> archive.start(archive.options().cache(archive.folder.resolve("maps/loop/cache"))))
        .isInstanceOf(InvalidOptionException.class);
    assertThat(archive.folder.resolve("cache")).doesNotExist();
  }
}
