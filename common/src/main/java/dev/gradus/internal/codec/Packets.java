package dev.gradus.internal.codec;

import java.util.Arrays;

/** The packets of one block, from the track's first layer down to some rank. */
public final class Packets {
  /** The most layers in a track. */
  public static final int MAX_LAYERS = 250;

  /** The most bytes in one packet. */
  public static final int MAX_BYTES = 1 << 26;

  private static final byte[] EMPTY = new byte[0];

  private final byte[][] packets;
  private final int rank;
  private final byte[] partial;

  /** Packets in the order of their layers, the last of which has {@code rank}. */
  public Packets(byte[][] packets, int rank) {
    this(packets, rank, EMPTY);
  }

  /** Packets as above, and the start of the next one. */
  public Packets(byte[][] packets, int rank, byte[] partial) {
    this.packets = packets;
    this.rank = rank;
    this.partial = partial;
  }

  /** All packets of a block, in the order of their layers. Leading empty ones may be left out. */
  public static Packets complete(byte[]... packets) {
    return new Packets(packets, 0);
  }

  /** All packets of a block: these, the last of which has {@code rank}, and then empty ones. */
  public static Packets endingAt(int rank, byte[]... packets) {
    byte[][] all = Arrays.copyOf(packets, packets.length + rank);
    Arrays.fill(all, packets.length, all.length, EMPTY);
    return complete(all);
  }

  /** The rank of the last packet held; with none held, the number of layers in the track. */
  public int rank() {
    return rank;
  }

  /** The rank of the first packet that has bytes, or -1 if none has. */
  public int firstRank() {
    for (int index = 0; index < packets.length; index++) {
      if (packets[index].length > 0) {
        return rank + packets.length - 1 - index;
      }
    }
    return -1;
  }

  /** The packet of a rank that is not below {@link #rank}. Ranks above the first are empty. */
  public byte[] get(int wanted) {
    int index = packets.length - 1 - (wanted - rank);
    return index < 0 ? EMPTY : packets[index];
  }

  /**
   * The start of the packet after those held, or no bytes. A codec may use it for its best picture.
   */
  public byte[] partial() {
    return partial;
  }

  /** The bytes of the packets held. */
  public int size() {
    int size = 0;
    for (byte[] packet : packets) {
      size += packet.length;
    }
    return size;
  }

  /** The packets held, end to end. */
  public byte[] concatenated() {
    byte[] all = new byte[size()];
    int end = 0;
    for (byte[] packet : packets) {
      System.arraycopy(packet, 0, all, end, packet.length);
      end += packet.length;
    }
    return all;
  }
}
