package dev.gradus.internal.container;

import dev.gradus.GradusException;
import dev.gradus.MalformedDataException;
import dev.gradus.internal.bytes.ByteReader;
import dev.gradus.internal.bytes.ByteSource;

/** Finds the pages of a container. Any number of threads may share it if its source allows. */
public final class ContainerReader {
  private final ByteSource source;
  private final int pageCount;
  private final StoredPage first;

  private ContainerReader(ByteSource source, int pageCount) {
    this.source = source;
    this.pageCount = pageCount;
    this.first = new StoredPage(source, Checked.size(Layout.FILE_HEAD));
  }

  /** Whether a file that starts with these bytes is a container. Four are enough. */
  public static boolean isContainer(byte[] start) {
    return start.length >= 4 && new ByteReader(start, "container").readInt() == Layout.MAGIC;
  }

  /** Reads the head of the container and of its first page, some 70 bytes. */
  public static ContainerReader open(ByteSource source) {
    int size = Checked.size(Layout.FILE_HEAD);
    byte[] sealed = source.read(0, size);
    if (!isContainer(sealed)) {
      throw new MalformedDataException(
          sealed.length == 0 ? "the file is empty" : "not a Gradus container");
    }
    if (sealed.length < size) {
      throw new TruncatedException(sealed.length);
    }
    ByteReader in = new ByteReader(Checked.open(sealed, Layout.FILE_HEAD, 0), "container");
    in.readInt();
    int versionAndPages = in.readInt();
    if (versionAndPages >>> 24 != Layout.VERSION) {
      throw new GradusException(
          "the container has format version "
              + (versionAndPages >>> 24)
              + ", which needs a newer Gradus");
    }
    if ((versionAndPages & Layout.MAX_PAGES) == 0) {
      throw in.damaged("it has no pages");
    }
    return new ContainerReader(source, versionAndPages & Layout.MAX_PAGES);
  }

  public int pageCount() {
    return pageCount;
  }

  /** A page, counted from 1. */
  public StoredPage page(int number) {
    if (number < 1 || number > pageCount) {
      throw new GradusException(
          "there is no page "
              + number
              + ": the document has "
              + pageCount
              + (pageCount == 1 ? " page" : " pages"));
    }
    if (number == 1) {
      return first;
    }
    long entry = first.end() + (long) (number - 2) * Checked.size(Long.BYTES);
    ByteReader in = new ByteReader(Checked.read(source, entry, Long.BYTES), "page directory");
    long offset = in.readLong();
    if (offset <= entry || offset >> 56 != 0) {
      throw new MalformedDataException("damaged container: a page lies at " + offset, entry);
    }
    return new StoredPage(source, offset);
  }
}
