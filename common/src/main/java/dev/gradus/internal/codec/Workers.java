package dev.gradus.internal.codec;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Runs independent tasks. Threads plug in here, because the decode path may not start any. */
public interface Workers {
  Workers SERIAL =
      (count, task) -> {
        for (int index = 0; index < count; index++) {
          task.accept(index);
        }
      };

  /** Runs {@code task} for 0 to {@code count - 1} and waits; rethrows the first failure. */
  void run(int count, IntConsumer task);

  default <T> void forEach(List<T> items, Consumer<T> task) {
    run(items.size(), index -> task.accept(items.get(index)));
  }
}
