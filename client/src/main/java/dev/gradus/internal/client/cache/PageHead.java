package dev.gradus.internal.client.cache;

import dev.gradus.internal.bytes.ByteReader;
import dev.gradus.internal.bytes.ByteWriter;

/**
 * What an origin says of a page before its packets.
 *
 * @param size the bytes that the page takes in its container
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PageHead(long contentId, long size, byte[] header) {
  static PageHead parse(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, "cached header");
    return new PageHead(in.readLong(), in.readLong(), in.readSized());
  }

  byte[] toBytes() {
    return new ByteWriter().writeLong(contentId).writeLong(size).writeSized(header).toArray();
  }
}
