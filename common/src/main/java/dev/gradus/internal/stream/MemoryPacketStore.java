package dev.gradus.internal.stream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A store in memory, for one thread at a time. */
public final class MemoryPacketStore implements PacketStore {
  private static final byte[] EMPTY = new byte[0];

  private final Map<Integer, List<byte[]>> packets = new HashMap<>();
  private final Map<Integer, byte[]> partials = new HashMap<>();

  @Override
  public int layers(int block) {
    List<byte[]> held = packets.get(block);
    return held == null ? 0 : held.size();
  }

  @Override
  public byte[] packet(int block, int layer) {
    return Objects.requireNonNull(packets.get(block)).get(layer);
  }

  @Override
  public void add(int block, byte[] packet) {
    packets.computeIfAbsent(block, key -> new ArrayList<>()).add(packet);
    partials.remove(block);
  }

  @Override
  public byte[] partial(int block) {
    return partials.getOrDefault(block, EMPTY);
  }

  @Override
  public void setPartial(int block, byte[] start) {
    partials.put(block, start);
  }
}
