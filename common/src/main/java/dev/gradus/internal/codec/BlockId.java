package dev.gradus.internal.codec;

import org.jspecify.annotations.Nullable;

/** A square of one level's picture, counted in blocks from the top left. */
public record BlockId(int level, int column, int row) {
  /** The block of a level, this one's or a coarser, that covers it. */
  public BlockId ancestor(int coarser) {
    return new BlockId(coarser, column >> (coarser - level), row >> (coarser - level));
  }

  // Spelled out because the generated forms cost tens of milliseconds at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BlockId id && level == id.level && column == id.column && row == id.row;
  }

  @Override
  public int hashCode() {
    return (row * 8191 + column) * 31 + level;
  }
}
