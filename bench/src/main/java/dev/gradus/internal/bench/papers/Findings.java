package dev.gradus.internal.bench.papers;

import dev.gradus.internal.measure.Chart;
import dev.gradus.internal.measure.Table;
import dev.gradus.internal.measure.WebPage;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where experiments put their results: standard output, SVG files and one web page. */
final class Findings {
  private final PrintWriter out;
  private final Path folder;
  private final WebPage page = new WebPage("The papers' experiments");

  Findings(PrintWriter out, Path folder) throws IOException {
    this.out = out;
    this.folder = Files.createDirectories(folder);
  }

  void table(String title, Table table) {
    out.println(title + "\n\n" + table);
    page.heading(title);
    page.table(table);
  }

  void chart(String name, Chart chart) throws IOException {
    Files.writeString(folder.resolve(name + ".svg"), chart.toSvg());
    page.chart(chart);
  }

  void filmstrip(String name, List<WebPage.Frame> frames) {
    page.filmstrip(name, frames);
  }

  /** Writes the web page, and returns its file. */
  Path finish() throws IOException {
    return Files.writeString(folder.resolve("index.html"), page.toString());
  }
}
