package dev.gradus.internal.viewer;

import dev.gradus.internal.bytes.ByteReader;
import dev.gradus.internal.bytes.ByteWriter;
import dev.gradus.internal.codec.Packets;
import dev.gradus.internal.stream.PacketStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One track's packets in memory. It tells which blocks have grown, and gives and takes each block
 * as bytes, so that a cache can keep them.
 *
 * <pre>
 * block = number of layers, (length, packet)..., length, start of the next packet
 * </pre>
 */
final class BlockStore implements PacketStore {
  private static final byte[] EMPTY = new byte[0];

  /** About what an array costs in a script's heap, besides its bytes. */
  private static final int ARRAY_OVERHEAD = 200;

  private static final class Block {
    final List<byte[]> packets = new ArrayList<>();
    byte[] partial = EMPTY;
  }

  private final Map<Integer, Block> blocks = new HashMap<>();
  private final Set<Integer> grown = new HashSet<>();
  private int growth;
  private int memory;
  private int packetCount;

  @Override
  public int layers(int block) {
    Block held = blocks.get(block);
    return held == null ? 0 : held.packets.size();
  }

  @Override
  public byte[] packet(int block, int layer) {
    return held(block).packets.get(layer);
  }

  @Override
  public void add(int block, byte[] packet) {
    Block held = held(block);
    grown.add(block);
    growth += packet.length - held.partial.length;
    append(held, packet);
  }

  @Override
  public byte[] partial(int block) {
    Block held = blocks.get(block);
    return held == null ? EMPTY : held.partial;
  }

  @Override
  public void setPartial(int block, byte[] start) {
    Block held = held(block);
    grown.add(block);
    growth += start.length - held.partial.length;
    held.partial = start;
  }

  int packetCount() {
    return packetCount;
  }

  /** About how many bytes of memory the packets take. */
  int memory() {
    return memory;
  }

  /** The blocks that have grown since the last call. */
  List<Integer> takeGrown() {
    List<Integer> taken = new ArrayList<>(grown);
    grown.clear();
    return taken;
  }

  /** By how many bytes the store has grown since the last call, restored blocks aside. */
  int takeGrowth() {
    int taken = growth;
    growth = 0;
    return taken;
  }

  byte[] save(int block) {
    Block held = held(block);
    ByteWriter out = new ByteWriter().writeVarint(held.packets.size());
    for (byte[] packet : held.packets) {
      out.writeSized(packet);
    }
    return out.writeSized(held.partial).toArray();
  }

  /** Adds what a {@linkplain #save saved} block has beyond what is held. */
  void restore(int block, byte[] saved) {
    Block held = held(block);
    ByteReader in = new ByteReader(saved, "cached block");
    int layers = in.readVarint("a number of layers", 0, Packets.MAX_LAYERS);
    for (int layer = 0; layer < layers; layer++) {
      byte[] packet = in.readSized();
      if (layer == held.packets.size()) {
        append(held, packet);
      }
    }
    byte[] partial = in.readSized();
    if (layers == held.packets.size() && partial.length > held.partial.length) {
      held.partial = partial;
    }
  }

  private void append(Block held, byte[] packet) {
    held.packets.add(packet.length == 0 ? EMPTY : packet);
    held.partial = EMPTY;
    packetCount++;
    memory += packet.length == 0 ? Integer.BYTES : packet.length + ARRAY_OVERHEAD;
  }

  private Block held(int block) {
    return blocks.computeIfAbsent(block, key -> new Block());
  }
}
