package dev.gradus.internal.transform.palette;

import org.jspecify.annotations.Nullable;

/** A block of a palette track, which has its pixels once its one packet is decoded. */
public final class PaletteBlock {
  /** The rank down to which its packets have been used. */
  final int rank;

  final @Nullable IndexedPicture picture;

  PaletteBlock(int rank, @Nullable IndexedPicture picture) {
    this.rank = rank;
    this.picture = picture;
  }
}
