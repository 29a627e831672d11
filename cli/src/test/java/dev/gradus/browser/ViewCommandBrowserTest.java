package dev.gradus.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gradus.internal.cli.Viewing;
import dev.gradus.internal.link.LinkProxy;
import dev.gradus.internal.server.Server;
import dev.gradus.raster.PageSource;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewCommandBrowserTest extends BrowserTest {
  private final PageSource photo = photo(300, 200, 1);

  @Test
  void putsOnlyCoefficientsOnTheLinkToAServerAndResumesOverIt() throws Exception {
    int size = add("a b.gradus", photo);
    Path token = Files.writeString(home.resolve("token"), "a-long-enough-token-for-a-test\n");
    LinkProxy link = link(closeLater(Server.start(options().tokenFile(token))), 1_000_000);
    show("gradus://127.0.0.1:" + link.port() + "/a b.gradus", "--token-file", token);
    assertThat(link.bytesDown()).isLessThan(size + 2000);

    long before = viewer.fact("Received");
    link.cut();
    viewer.press("+++++").await("an answer", () -> viewer.fact("Received") > before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void showsAContainerOfAStaticServer(boolean ranges) throws Exception {
    add("photo.gradus", photo);
    show(closeLater(new StaticServer(folder, ranges)).url() + "/photo.gradus?signature=1");
  }

  private void show(Object... arguments) throws Exception {
    viewer.open(closeLater(new Viewing(arguments)).url() + "&view=150,100,100").awaitExact();
    assertShows(photo.readAll(), 150, 100);
  }
}
