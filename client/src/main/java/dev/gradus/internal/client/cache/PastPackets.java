package dev.gradus.internal.client.cache;

import dev.gradus.internal.stream.PacketStore;

/** A track's packets as they were at some moment, whatever has arrived since. It is read-only. */
public final class PastPackets implements PacketStore {
  private final LoggedPackets packets;
  private long moment;

  PastPackets(LoggedPackets packets) {
    this.packets = packets;
  }

  public long moment() {
    return moment;
  }

  /** Shows the packets of a {@link HeldPage#moment}. */
  public void moveTo(long next) {
    moment = next;
  }

  @Override
  public int layers(int block) {
    return packets.layersAt(block, moment);
  }

  @Override
  public byte[] packet(int block, int layer) {
    return packets.packet(block, layer);
  }

  @Override
  public byte[] partial(int block) {
    return packets.partialAt(block, moment);
  }

  @Override
  public void add(int block, byte[] packet) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setPartial(int block, byte[] start) {
    throw new UnsupportedOperationException();
  }
}
