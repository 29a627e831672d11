package dev.gradus.internal.codec;

import dev.gradus.raster.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The levels and blocks of a track. A block of level {@code l} holds what the picture of that level
 * adds to the picture of level {@code l + 1}; the single block of the top level holds its picture.
 *
 * @param blockBits the base-2 logarithm of a block's side, in samples of its own level
 * @param top the coarsest level that has a block
 */
public record Pyramid(int width, int height, int blockBits, int top) {
  /** The coarsest level that can be asked for: there the largest page is one pixel. */
  public static final int MAX_LEVEL = 20;

  public static final int MIN_BLOCK_BITS = 6;
  public static final int MAX_BLOCK_BITS = 11;

  /**
   * The order of blocks within a layer: coarse levels first, and within a level by squares of 4x4
   * blocks, squares of 4x4 of those, and so on, each row by row.
   */
  public static final Comparator<BlockId> STORED_ORDER =
      (first, second) -> {
        if (first.level() != second.level()) {
          return second.level() - first.level();
        }
        int differing = (first.row() ^ second.row()) | (first.column() ^ second.column()) | 1;
        int shift = (31 - Integer.numberOfLeadingZeros(differing)) & ~1;
        int rows = (first.row() >> shift) - (second.row() >> shift);
        return rows != 0 ? rows : (first.column() >> shift) - (second.column() >> shift);
      };

  /** The pyramid whose top is the first level with no side longer than {@code topSide}. */
  public static Pyramid of(int width, int height, int blockBits, int topSide) {
    int top = 0;
    while (((Math.max(width, height) - 1) >> top) >= topSide) {
      top++;
    }
    return new Pyramid(width, height, blockBits, top);
  }

  /** The picture of a level, which may lie above the top. */
  public Region bounds(int level) {
    return Region.of(width, height).coarser(level);
  }

  /** The columns and rows of all blocks of a level. */
  public Region grid(int level) {
    return bounds(level).coarser(blockBits);
  }

  /** The samples of its level's picture that a block covers. */
  public Region area(BlockId block) {
    return new Region(block.column(), block.row(), 1, 1)
        .finer(blockBits)
        .intersect(bounds(block.level()));
  }

  /** The blocks that touch a window of a level's picture, row by row. */
  public List<BlockId> blocks(int level, Region window) {
    List<BlockId> blocks = new ArrayList<>();
    Region inside = window.intersect(bounds(level));
    if (!inside.isEmpty()) {
      Region grid = inside.coarser(blockBits);
      for (int row = grid.y(); row < grid.bottom(); row++) {
        for (int column = grid.x(); column < grid.right(); column++) {
          blocks.add(new BlockId(level, column, row));
        }
      }
    }
    return blocks;
  }

  /** All blocks of a level, row by row. */
  public List<BlockId> blocks(int level) {
    return blocks(level, bounds(level));
  }

  /** The blocks that touch a window of a level's picture, and all their ancestors. */
  public List<BlockId> ancestry(int level, Region window) {
    List<BlockId> blocks = new ArrayList<>();
    for (int above = top; above >= level; above--) {
      blocks.addAll(blocks(above, window.coarser(above - level)));
    }
    return blocks;
  }

  /** The number of blocks in all levels. */
  public int blockCount() {
    return blocksAbove(-1);
  }

  /** A block's number, from 0: the top level first, and each level row by row. */
  public int index(BlockId block) {
    return blocksAbove(block.level()) + block.row() * columns(block.level()) + block.column();
  }

  private int blocksAbove(int level) {
    int count = 0;
    for (int above = top; above > level; above--) {
      count += columns(above) * (((height - 1) >> above >> blockBits) + 1);
    }
    return count;
  }

  private int columns(int level) {
    return ((width - 1) >> level >> blockBits) + 1;
  }
}
