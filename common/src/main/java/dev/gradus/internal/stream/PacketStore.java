package dev.gradus.internal.stream;

/**
 * The packets that a client holds of one track of one content id. Blocks go by their {@link
 * dev.gradus.internal.codec.Pyramid#index}. A store only grows while a view reads into it.
 */
public interface PacketStore {
  /** How many layers of a block are held. */
  int layers(int block);

  /** The packet of a layer that is held. Most are empty. */
  byte[] packet(int block, int layer);

  /** Adds the packet of the block's next layer, and drops its {@link #partial} one. */
  void add(int block, byte[] packet);

  /** What arrived of the block's next packet before a stream was cut, or no bytes. */
  byte[] partial(int block);

  void setPartial(int block, byte[] start);
}
