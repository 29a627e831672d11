package dev.gradus.internal.server.cache;

import dev.gradus.MalformedDataException;
import dev.gradus.internal.bytes.ByteSource;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The end of a cache entry, which is otherwise a plain container of one page.
 *
 * <pre>
 * | container | pages of the document: 4 | size of the container: 8 | CRC-32 of these two: 4 |
 * </pre>
 */
final class Seal {
  static final int SIZE = 16;

  private Seal() {}

  static byte[] of(int pages, long containerSize) {
    ByteBuffer seal = ByteBuffer.allocate(SIZE).putInt(pages).putLong(containerSize);
    CRC32 checksum = new CRC32();
    checksum.update(seal.array(), 0, seal.position());
    return seal.putInt((int) checksum.getValue()).array();
  }

  /** The page count of an entry. Throws if the entry was cut short or its seal is damaged. */
  static int pages(ByteSource entry, long entrySize) {
    long containerSize = Math.max(0, entrySize - SIZE);
    byte[] seal = entry.read(containerSize, SIZE);
    int pages = seal.length == SIZE ? ByteBuffer.wrap(seal).getInt() : 0;
    if (!Arrays.equals(seal, of(pages, containerSize))) {
      throw new MalformedDataException("a cache entry has lost its seal", containerSize);
    }
    return pages;
  }
}
