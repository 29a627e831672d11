package dev.gradus.internal.server.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gradus.internal.proto.Failure.Code;
import dev.gradus.internal.proto.ListRequest;
import dev.gradus.internal.server.testing.Archive;
import dev.gradus.internal.server.testing.Peer;
import dev.gradus.internal.server.testing.ServerTest;
import dev.gradus.raster.PixelFormat;
import dev.gradus.testing.Pages;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingTest extends ServerTest {
  private static final byte[] PNG = Archive.png(Pages.picture(4, 4, PixelFormat.RGB, 1));

  @Test
  void listsDocumentsByContentAndPassesOverStrays() throws IOException {
    for (String name :
        List.of(
            "b.PNG", "no extension", "maps/c.png", ".hidden.png", "b.tif.ovr", "@eaDir/d.png")) {
      archive.add(name, PNG);
    }
    archive.add("Thumbs.db", new byte[9]);
    archive.add("notes.txt", "text".getBytes(UTF_8));
    Peer peer = archive.connect();

    assertThat(peer.names(ListRequest.newBuilder()))
        .containsExactly("b.PNG", "maps/", "no extension");
    assertThat(peer.names(ListRequest.newBuilder().setFolder("maps/")))
        .containsExactly("maps/c.png");
    assertThat(peer.names(ListRequest.newBuilder().setRecursive(true)))
        .containsExactly("b.PNG", "maps/c.png", "no extension");
    assertThat(peer.list(ListRequest.newBuilder()).getListing().getEntries(0).getSize())
        .isEqualTo(PNG.length);
    assertThat(peer.list(ListRequest.newBuilder().setFolder("b.PNG")).getFailure().getCode())
        .isEqualTo(Code.NOT_FOUND);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void pagesThroughATreeWithoutGapsOrRepeats(int limit) throws IOException {
    List<String> names = List.of("a/a/1.png", "a/a/2.png", "a/b.png", "a.png", "a0/c.png", "b.png");
    for (String name : names) {
      archive.add(name, PNG);
    }
    Peer peer = archive.connect();
    assertThat(peer.names(ListRequest.newBuilder().setRecursive(true).setLimit(limit)))
        .isEqualTo(names);
    assertThat(peer.names(ListRequest.newBuilder().setLimit(limit)))
        .containsExactly("a/", "a.png", "a0/", "b.png");
  }

  @Test
  void pagesAndSearchesTenThousandDocuments() throws IOException {
    Path first = archive.add("Scan-0.png", PNG);
    for (int number = 1; number < 10_000; number++) {
      Files.createLink(archive.folder.resolve("Scan-" + number + ".png"), first);
    }
    Peer peer = archive.connect();
    assertThat(peer.list(ListRequest.newBuilder().setLimit(-1)).getListing().getEntriesCount())
        .isLessThanOrEqualTo(Catalogue.MAX_ENTRIES);
    assertThat(peer.names(ListRequest.newBuilder())).hasSize(10_000).isSorted();
    assertThat(peer.names(ListRequest.newBuilder().setSearch("SCAN-999"))).hasSize(11);
  }

  @Test
  void servesAccentedNamesInUtf8AndLatin1WhateverTheLocale() throws IOException {
    for (String escaped : List.of("caf%C3%A9.png", "na%EFve.png")) {
      Files.write(Path.of(URI.create(archive.folder.toUri() + escaped)), PNG);
    }
    Peer peer = archive.connect();
    assertThat(peer.names(ListRequest.newBuilder())).containsExactly("café.png", "naïve.png");
    assertThat(peer.fetch("café.png").width()).isEqualTo(4);
    assertThat(peer.fetch("naïve.png").width()).isEqualTo(4);
  }

  @Test
  void servesOneDocumentAloneIfAsked() throws IOException {
    archive.add("a.png", PNG);
    archive.add("b.png", PNG);
    archive.start(archive.options().only("b.png"));
    Peer peer = archive.connect();
    assertThat(peer.names(ListRequest.newBuilder())).containsExactly("b.png");
    assertThat(peer.download(Peer.view("a.png")).failure.getCode()).isEqualTo(Code.NOT_FOUND);
  }
}
