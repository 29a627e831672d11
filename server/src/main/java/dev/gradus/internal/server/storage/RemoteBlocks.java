package dev.gradus.internal.server.storage;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;

/**
 * Turns the many small reads of a container into few ranged requests, whose answers all clients
 * share.
 */
final class RemoteBlocks {
  private static final int BLOCK_BYTES = 256 << 10;

  private record Block(Item.Version file, long number) {}

  private final RangeReader reader;
  private final AsyncCache<Block, byte[]> blocks =
      Caffeine.newBuilder()
          .maximumWeight(Runtime.getRuntime().maxMemory() / 8)
          .<Block, byte[]>weigher((block, bytes) -> bytes.length)
          .executor(Runnable::run)
          .buildAsync();

  RemoteBlocks(RangeReader reader) {
    this.reader = reader;
  }

  /** Reads as {@link ByteSource#read} does. */
  byte[] read(Item item, long offset, int length) {
    ByteBuffer bytes = ByteBuffer.wrap(item.roomFor(offset, length));
    while (bytes.hasRemaining()) {
      long position = offset + bytes.position();
      byte[] block = block(item, position / BLOCK_BYTES);
      int start = (int) (position % BLOCK_BYTES);
      if (start >= block.length) {
        throw item.changed();
      }
      bytes.put(block, start, Math.min(bytes.remaining(), block.length - start));
    }
    return bytes.array();
  }

  void forget(String name) {
    blocks.asMap().keySet().removeIf(block -> block.file.name().equals(name));
  }

  private byte[] block(Item item, long number) {
    return SharedLoad.get(
        blocks,
        new Block(item.id(), number),
        () -> reader.read(item, number * BLOCK_BYTES, BLOCK_BYTES));
  }
}
