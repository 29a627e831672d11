package dev.gradus.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gradus.raster.PageSource;
import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** Gradus in pages of another origin: embedded, and behind OpenSeadragon. */
class OtherPagesTest extends BrowserTest {
  private static final Path OPENSEADRAGON =
      Path.of("../node_modules/openseadragon/build/openseadragon/openseadragon.min.js");

  @Test
  void embedsWithOneScriptAndOneElement() throws IOException {
    PageSource photo = photo(300, 200, 1);
    add("scans/my photo.gradus", photo);
    visit(
        """
        <script src="%s/embed.js"></script>
        <gradus-view src="scans/my photo.gradus" view="150,100,100"></gradus-view>
        """
            .formatted(serve().url()));
    viewer
        .browser
        .switchTo()
        .frame(viewer.find("gradus-view").getShadowRoot().findElement(By.cssSelector("iframe")));
    viewer.awaitExact();
    assertShows(photo.readAll(), 150, 100);
    assertThat(viewer.shows("#back")).isFalse();
  }

  @Test
  void showsADocumentInOpenSeadragonThroughIiif() throws IOException {
    if (!Files.exists(OPENSEADRAGON)) {
      throw Chromium.missing("OpenSeadragon is not installed; run npm ci");
    }
    PageSource photo = photo(1300, 900, 1);
    add("scans/photo.gradus", photo);
    Files.copy(OPENSEADRAGON, home.resolve("openseadragon.js"));
    visit(
        """
        <div id="stage" style="width: 400px; height: 300px"></div>
        <script src="openseadragon.js"></script>
        <script>
          const viewer = OpenSeadragon({
            id: "stage", drawer: "canvas", showNavigationControl: false, crossOriginPolicy: "Anonymous",
            tileSources: "%s/iiif/3/scans%%2Fphoto.gradus/info.json",
          });
          viewer.addHandler("open-failed", (event) => document.body.append(event.message));
          viewer.addHandler("tile-load-failed", (event) => document.body.append(event.message));
          viewer.addHandler("open", () => viewer.viewport.fitBounds(
            viewer.viewport.imageToViewportRectangle(850, 400, 400, 300), true));
          window.row = (y) => [...viewer.drawer.context.getImageData(0, y, 400, 1).data];
        </script>
        """
            .formatted(serve().url()));
    Raster expected = photo.readAll().crop(new Region(850, 550, 400, 1));
    viewer.await(
        "the region's pixels, within JPEG's loss",
        () -> meanError((List<?>) viewer.run("return row(150)"), expected) < 3);
    assertThat((String) viewer.run("return document.body.innerText")).isBlank();
  }

  private void visit(String page) throws IOException {
    Files.writeString(home.resolve("page.html"), "<!doctype html><body>" + page);
    viewer.open(closeLater(new StaticServer(home, true)).url() + "/page.html");
  }

  private static double meanError(List<?> rgba, Raster row) {
    return IntStream.range(0, row.width())
        .mapToDouble(x -> Math.abs((Long) rgba.get(4 * x + 1) - row.channel(1)[x]))
        .average()
        .orElseThrow();
  }
}
