package dev.gradus.internal.server.storage;

import java.nio.file.Path;

/** A store that a cache can live in. Several servers may write to it at once. */
public interface WritableStore extends Store {
  /** Moves a finished local file into the store. Readers see all of it or nothing. */
  void put(String name, Path file);

  void delete(String name);

  /** Marks a file as used, where the store can. */
  void touch(Item item);
}
