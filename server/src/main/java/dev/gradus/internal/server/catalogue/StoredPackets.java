package dev.gradus.internal.server.catalogue;

import dev.gradus.internal.codec.BlockId;
import dev.gradus.internal.container.LayerCursor;
import dev.gradus.internal.container.StoredPage;
import dev.gradus.internal.stream.PacketStore;
import dev.gradus.internal.stream.Plan;
import dev.gradus.internal.stream.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Lets a renderer take the packets of a view straight from a stored page, as if they had all been
 * received. A packet is read only when it is decoded. For one thread at a time.
 */
public final class StoredPackets implements PacketStore {
  private final Map<Integer, BlockId> blocks = new HashMap<>();
  private final List<LayerCursor> layers = new ArrayList<>();

  /** From now on, holds what a view's final picture needs and nothing else. */
  public void select(StoredPage page, View view) {
    Plan plan = new Plan(page.header(), view);
    blocks.clear();
    for (int place = 0; place < plan.blocks().size(); place++) {
      blocks.put(plan.index(place), plan.blocks().get(place));
    }
    layers.clear();
    layers.add(page.packets(view.track()));
    while (layers.size() < plan.layers()) {
      layers.add(layers.get(layers.size() - 1).following());
    }
  }

  @Override
  public int layers(int block) {
    return blocks.containsKey(block) ? layers.size() : 0;
  }

  @Override
  public byte[] packet(int block, int layer) {
    return layers.get(layer).packet(Objects.requireNonNull(blocks.get(block)));
  }

  @Override
  public byte[] partial(int block) {
    return new byte[0];
  }

  @Override
  public void add(int block, byte[] packet) {
    throw new UnsupportedOperationException("a stored page does not change");
  }

  @Override
  public void setPartial(int block, byte[] start) {
    throw new UnsupportedOperationException("a stored page does not change");
  }
}
