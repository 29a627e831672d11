package dev.gradus.internal.container;

import dev.gradus.GradusException;
import dev.gradus.internal.bytes.ByteWriter;

/**
 * The bytes of a container around its pages: head, first page, directory, other pages. The
 * directory comes second so that a book costs no more before its first picture than a postcard.
 */
public final class ContainerFrame {
  private ContainerFrame() {}

  public static byte[] head(int pageCount) {
    if (pageCount < 1 || pageCount > Layout.MAX_PAGES) {
      throw new GradusException(
          "a document needs 1 to " + Layout.MAX_PAGES + " pages, not " + pageCount);
    }
    ByteWriter out = new ByteWriter().writeInt(Layout.MAGIC);
    return Checked.seal(out.writeInt((Layout.VERSION << 24) | pageCount).toArray());
  }

  /** The offsets of the second and later pages, given the sizes of all. */
  public static byte[] directory(long[] pageSizes) {
    ByteWriter out = new ByteWriter();
    long offset =
        Checked.size(Layout.FILE_HEAD) + (pageSizes.length - 1L) * Checked.size(Long.BYTES);
    for (int page = 1; page < pageSizes.length; page++) {
      offset += pageSizes[page - 1];
      out.write(Checked.seal(new ByteWriter().writeLong(offset).toArray()));
    }
    return out.toArray();
  }
}
