package dev.gradus.internal.encode;

import dev.gradus.internal.codec.BlockId;
import dev.gradus.internal.page.BoundCode;
import dev.gradus.internal.page.TrackHeader;
import java.util.Arrays;

/** The {@link BoundCode}s of a track by rank, for each block and for the whole of level 0. */
final class MeasuredBounds {
  private final TrackHeader track;
  private final char[] blocks;
  private final char[] page;

  MeasuredBounds(TrackHeader track) {
    this.track = track;
    this.blocks = new char[track.pyramid().blockCount() * track.layers()];
    this.page = new char[track.layers()];
    Arrays.fill(blocks, (char) BoundCode.UNKNOWN);
    Arrays.fill(page, (char) BoundCode.UNKNOWN);
  }

  int block(BlockId block, int rank) {
    return blocks[place(block, rank)];
  }

  void setBlock(BlockId block, int rank, int code) {
    blocks[place(block, rank)] = (char) code;
  }

  int page(int rank) {
    return page[rank];
  }

  void setPage(int rank, int code) {
    page[rank] = (char) code;
  }

  private int place(BlockId block, int rank) {
    return track.pyramid().index(block) * track.layers() + rank;
  }
}
