package dev.gradus.internal.measure;

import dev.gradus.internal.formats.InputFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the files to measure. */
public final class Folders {
  private Folders() {}

  /** The documents in and below a folder, sorted, without stray files. */
  public static List<Path> documents(Path folder) throws IOException {
    List<Path> documents = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        if (InputFormat.isStray(entry.getFileName().toString())) {
          continue;
        }
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          documents.addAll(documents(entry));
        } else if (Files.isRegularFile(entry) && InputFormat.isDocument(entry)) {
          documents.add(entry);
        }
      }
    }
    return documents;
  }
}
