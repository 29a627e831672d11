package dev.gradus.internal.server.storage;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks a folder depth first in the order of names, looking only at the files that it reaches. */
final class FolderWalk implements Iterator<Item> {
  private record Visit(String name, Path path, Iterator<Map.Entry<String, Path>> children) {}

  private final Function<Path, Optional<Path>> confine;
  private final boolean recursive;
  private final String after;
  private final Deque<Visit> visits = new ArrayDeque<>();
  private @Nullable Item next;

  /**
   * @param confine gives where a link leads, if it may be followed
   */
  FolderWalk(
      Function<Path, Optional<Path>> confine,
      String folder,
      Path path,
      boolean recursive,
      String after) {
    this.confine = confine;
    this.recursive = recursive;
    this.after = after;
    enter(folder, path);
  }

  @Override
  public boolean hasNext() {
    while (next == null && !visits.isEmpty()) {
      Visit visit = visits.getFirst();
      if (visit.children.hasNext()) {
        Map.Entry<String, Path> child = visit.children.next();
        look(Names.join(visit.name, child.getKey()), child.getValue());
      } else {
        visits.pop();
      }
    }
    return next != null;
  }

  @Override
  public Item next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Item item = Objects.requireNonNull(next);
    next = null;
    return item;
  }

  private void look(String name, Path child) {
    Optional<Path> path = Files.isSymbolicLink(child) ? confine.apply(child) : Optional.of(child);
    Optional<Item> item = path.flatMap(real -> Stamp.item(name, real));
    if (item.isEmpty()) {
      return;
    }
    if (recursive && item.get().isFolder()) {
      boolean loops = visits.stream().anyMatch(visit -> visit.path.equals(path.orElseThrow()));
      if (!loops) {
        enter(name, path.orElseThrow());
      }
    } else if (!name.equals(after)) {
      next = item.get();
    }
  }

  private void enter(String folder, Path path) {
    NavigableMap<String, Path> children = children(path);
    String prefix = Names.join(folder, "");
    if (after.startsWith(prefix)) {
      children = children.tailMap(Names.parts(after.substring(prefix.length())).get(0), true);
    }
    visits.push(new Visit(folder, path, children.entrySet().iterator()));
  }

  private static NavigableMap<String, Path> children(Path folder) {
    NavigableMap<String, Path> children = new TreeMap<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
      paths.forEach(path -> children.put(FileNames.of(path), path));
    } catch (IOException | DirectoryIteratorException e) {
      // A folder that is closed to the server, such as lost+found, shows as empty.
    }
    children.keySet().removeIf(name -> name.startsWith("."));
    return children;
  }
}
