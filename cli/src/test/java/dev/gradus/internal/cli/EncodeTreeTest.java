package dev.gradus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class EncodeTreeTest extends ServedTest {
  @Test
  void convertsATreeGoesOnPastBadFilesAndSkipsWhatIsUpToDate() throws IOException {
    PageSource first = Archive.picture(40, 30, PixelFormat.RGB, 1);
    PageSource second = Archive.picture(40, 30, PixelFormat.GREY, 2);
    Path source = archive.add("a.png", first).getParent();
    archive.add("a.tif", second);
    archive.add("deep/er/b.png", second);
    Files.writeString(archive.file("bad.jpg"), "not a picture");
    Files.writeString(archive.file("notes.txt"), "a sidecar");
    Path target = work.resolve("encoded");

    Run run = Run.gradus("encode", source, "-o", target);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("3 encoded, 0 up to date, 1 failed");
    assertThat(run.err()).hasLineCount(1).contains("bad.jpg");
    assertThat(target.toFile().list())
        .containsExactlyInAnyOrder("a.png.gradus", "a.tif.gradus", "deep");

    Files.delete(archive.file("bad.jpg"));
    archive.add("deep/er/b.png", first).toFile().setLastModified(1_000_000);
    assertThat(Run.gradus("encode", source, "-o", target).succeeded().out())
        .contains("1 encoded, 2 up to date, 0 failed");
    Run.gradus("decode", target.resolve("deep/er/b.png.gradus"), "-o", output).succeeded();
    assertOutputIs(first);
  }
}
