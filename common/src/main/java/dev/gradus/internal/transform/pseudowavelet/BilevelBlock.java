package dev.gradus.internal.transform.pseudowavelet;

import org.jspecify.annotations.Nullable;

/** A block of a black-and-white page, as far as it is decoded. */
public final class BilevelBlock {
  /** The rank down to which its packets have been used. */
  final int rank;

  /** After its first layer: all its columns, in the rows of the next coarser level. */
  final @Nullable BitPlane columns;

  /** After its second layer: all its samples. */
  final @Nullable BitPlane full;

  BilevelBlock(int rank, @Nullable BitPlane columns, @Nullable BitPlane full) {
    this.rank = rank;
    this.columns = columns;
    this.full = full;
  }

  /** What is known after one of the block's two layers, if that is decoded. */
  @Nullable BitPlane after(Layer layer) {
    return layer.addsColumns() ? columns : full;
  }
}
