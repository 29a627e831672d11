package dev.gradus.internal.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gradus.GradusException;
import dev.gradus.internal.server.viewer.ViewerFile;
import dev.gradus.internal.server.viewer.ViewerRoute;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The viewer as plain files, which any web server can serve. */
public final class StaticSite {
  private static final String PAGE = "index.html";

  private StaticSite() {}

  /** Writes the files, with a compressed copy of each asset for servers that look for one. */
  public static void write(Path folder) throws IOException {
    List<ViewerFile> files = ViewerFile.all();
    if (files.isEmpty()) {
      throw new GradusException("this build of Gradus was made without the viewer");
    }
    Path page = folder.resolve(PAGE);
    if (Files.exists(page)
        && !new String(Files.readAllBytes(page), UTF_8).contains("data-worker=\"assets/")) {
      throw new GradusException(
          page + " is not the viewer's, and would be overwritten; name another folder");
    }
    for (ViewerFile file : files) {
      Path target = folder.resolve(file.path());
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      if (target.equals(page)) {
        Files.writeString(target, withPolicy(new String(file.plain(), UTF_8)));
      } else {
        Files.write(target, file.plain());
        Files.write(folder.resolve(file.path() + ".gz"), file.compressed());
      }
    }
  }

  /** A static server sends no content security policy, so the page carries it. */
  private static String withPolicy(String page) {
    String policy =
        "<meta http-equiv=\"Content-Security-Policy\" content=\"" + ViewerRoute.POLICY + "\" />";
    return page.replace("<title>", policy + "\n    <title>");
  }
}
