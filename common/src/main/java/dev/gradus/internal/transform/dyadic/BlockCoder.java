package dev.gradus.internal.transform.dyadic;

import dev.gradus.internal.codec.Packets;
import dev.gradus.internal.entropy.BitCoder;
import dev.gradus.internal.entropy.BitDecoder;
import dev.gradus.internal.entropy.BitEncoder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the bands of a block through their turns, in either direction. */
final class BlockCoder {
  private final BitCoder coder;
  private final List<PlaneCoder> bands = new ArrayList<>();
  private int lastTurn = Integer.MAX_VALUE;

  /** Encodes {@code source} while {@code block} learns it; or, without a source, decodes. */
  private BlockCoder(
      DyadicBlock block, @Nullable DyadicBlock source, BitCoder coder, int[] weights) {
    this.coder = coder;
    LogisticModel model = new LogisticModel(coder, weights);
    int components = block.bands[0][0].length;
    if (components >= 3) {
      block.chroma = (source != null ? source : block).chroma.code(coder);
    }
    for (int component = 0; component < components; component++) {
      for (int level = block.bands.length - 1; level >= 0; level--) {
        for (int orientation = 0; orientation < 3; orientation++) {
          Band band = block.bands[level][orientation][component];
          if (!band.region.isEmpty()) {
            Band truth = source == null ? null : source.bands[level][orientation][component];
            bands.add(new PlaneCoder(band, truth, new Contexts(band, block.bands[level]), model));
            lastTurn = Math.min(lastTurn, band.lastTurn);
          }
        }
      }
    }
  }

  static BlockCoder decoding(DyadicBlock block, byte[] bytes) {
    return new BlockCoder(block, null, new BitDecoder(bytes), Priors.weights());
  }

  /** All packets of {@code source}, learning in {@code weights}. {@code empty} is used up. */
  static Packets encode(DyadicBlock source, DyadicBlock empty, int[] weights) {
    BitEncoder encoder = new BitEncoder();
    BlockCoder coder = new BlockCoder(empty, source, encoder, weights);
    int first = -1;
    for (PlaneCoder band : coder.bands) {
      first = Math.max(first, band.firstRank());
    }
    for (int rank = first; rank >= 0; rank--) {
      coder.codeLayer(rank);
      encoder.cut();
    }
    return Packets.complete(encoder.finish());
  }

  /** Goes on decoding with more of the block's bytes. */
  void extend(byte[] bytes) {
    ((BitDecoder) coder).extend(bytes);
  }

  /** Codes the next layer, and returns whether any bits are left for later ones. */
  boolean codeLayer(int rank) {
    int last = rank == 0 ? Math.min(0, lastTurn) : rank;
    for (int turn = rank; turn >= last; turn--) {
      for (PlaneCoder band : bands) {
        band.takeTurn(turn);
      }
    }
    return last > lastTurn;
  }
}
