package dev.gradus.internal.codec;

/** Decoded blocks, to be read from any thread and not changed. */
public interface Blocks<B> {
  /** A block within the support of the window at hand. */
  B get(BlockId id);
}
