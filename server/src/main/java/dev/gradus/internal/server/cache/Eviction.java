package dev.gradus.internal.server.cache;

import dev.gradus.internal.server.storage.Item;
import dev.gradus.internal.server.storage.WritableStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** Keeps a cache under its limit by removing the entries that were used longest ago. */
final class Eviction {
  /** Files with other names are not the cache's, and are left alone. */
  private static final Pattern ENTRY = Pattern.compile("[0-9a-f]{2}/[0-9a-f]{32}\\.gradus");

  /** A full cache is cut to this share of its limit, so that it is not listed for every entry. */
  private static final double AFTER_TRIM = 0.9;

  private final WritableStore store;
  private final long limit;
  private final AtomicLong size = new AtomicLong();

  Eviction(WritableStore store, long limit) {
    this.store = store;
    this.limit = limit;
  }

  long size() {
    return size.get();
  }

  void added(String name, long bytes) {
    if (size.addAndGet(bytes) > limit) {
      trim(name);
    }
  }

  /**
   * @param spared an entry that is about to be served
   */
  synchronized void trim(String spared) {
    long before = size.get();
    List<Item> entries = new ArrayList<>();
    store.list("", true, "").forEachRemaining(entries::add);
    entries.removeIf(item -> !ENTRY.matcher(item.name()).matches());
    entries.sort(Comparator.comparing(Item::used));
    long total = entries.stream().mapToLong(Item::size).sum();
    double target = total > limit ? limit * AFTER_TRIM : limit;
    for (Item entry : entries) {
      if (total > target && !entry.name().equals(spared)) {
        store.delete(entry.name());
        total -= entry.size();
      }
    }
    size.addAndGet(total - before);
  }
}
