package dev.gradus.internal.bench;

import dev.gradus.internal.formats.Document;
import dev.gradus.internal.formats.InputFormat;
import dev.gradus.internal.formats.OutputFormat;
import dev.gradus.raster.Metadata;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Raster;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds, reads and writes the pictures that benchmarks work on. */
public final class Pictures {
  private Pictures() {}

  /** The documents in and below a folder, sorted; or the file itself. */
  public static List<Path> in(Path folder) throws IOException {
    List<Path> documents = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        if (InputFormat.isDocument(file)) {
          documents.add(file);
        }
      }
    }
    return documents;
  }

  /** A file's first page, in memory. */
  public static PageSource read(Path file) {
    try (Document document = Document.open(file)) {
      PageSource page = document.page(0);
      return PageSource.of(page.info(), Metadata.NONE, page.readAll());
    }
  }

  public static PageSource page(Raster samples, PixelFormat format) {
    return PageSource.of(
        new PageInfo(samples.width(), samples.height(), format), Metadata.NONE, samples);
  }

  /** Writes a page in the format of the file's extension, and returns the file. */
  public static Path write(PageSource page, Path file) throws IOException {
    OutputFormat.of(file).write(List.of(page), file);
    return file;
  }
}
