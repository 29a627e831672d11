package dev.gradus.transform.order;

import static dev.gradus.transform.order.LinearTransform.dct;
import static dev.gradus.transform.order.LinearTransform.haar;
import static dev.gradus.transform.order.LinearTransform.separable;
import static dev.gradus.transform.order.LinearTransform.walshHadamard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OrderPreservingTransformTest {
  private final Random random = new Random(1);

  static List<LinearTransform> transforms() {
    return List.of(
        haar(1),
        haar(16),
        walshHadamard(2),
        walshHadamard(32),
        dct(1),
        dct(7),
        dct(8),
        separable(dct(8), dct(8)),
        separable(haar(4), walshHadamard(2)));
  }

  @Test
  void theLinearTransformsMatchTheirMatrices() {
    double[] samples = {3, 1, 4, 9};
    double root = Math.sqrt(2);
    assertClose(haar(4).forward(samples), 8.5, -4.5, 2 / root, -5 / root);
    assertClose(walshHadamard(4).forward(samples), 8.5, -1.5, -4.5, 3.5);
    assertClose(separable(dct(2), dct(2)).forward(samples), 8.5, -1.5, -4.5, 3.5);
    assertClose(
        dct(3).forward(new double[] {3, 1, 4}), 8 / Math.sqrt(3), -1 / root, 5 / Math.sqrt(6));
  }

  @ParameterizedTest
  @MethodSource("transforms")
  void theFirstCoefficientIsTheStatisticAndTheRestAreUnchanged(LinearTransform linear) {
    int size = linear.size();
    double[] samples = samples(size);
    double[] sorted = Arrays.stream(samples).sorted().toArray();
    Map.of(
            "minimum", Map.entry(OrderStatisticFilter.minimum(size), sorted[0]),
            "maximum", Map.entry(OrderStatisticFilter.maximum(size), sorted[size - 1]),
            "median",
                Map.entry(
                    OrderStatisticFilter.median(size),
                    (sorted[(size - 1) / 2] + sorted[size / 2]) / 2))
        .forEach(
            (name, entry) -> {
              double[] expected = linear.forward(samples);
              expected[0] = entry.getValue();
              assertThat(OrderPreservingTransform.of(linear, entry.getKey()).forward(samples))
                  .as(name)
                  .containsExactly(expected);
            });
  }

  @ParameterizedTest
  @MethodSource("transforms")
  void anyFilterCanBeUndone(LinearTransform linear) {
    for (int trial = 0; trial < 50; trial++) {
      OrderPreservingTransform transform =
          OrderPreservingTransform.of(linear, anyFilter(linear.size()));
      double[] samples = samples(linear.size());
      assertClose(transform.inverse(transform.forward(samples)), samples);
    }
  }

  @ParameterizedTest
  @MethodSource("transforms")
  void eachGroupKeepsItsOwnStatistic(LinearTransform run) {
    int size = run.size();
    List<OrderStatisticFilter> filters =
        List.of(OrderStatisticFilter.maximum(size), anyFilter(size), anyFilter(size));
    OrderPreservingTransform transform = OrderPreservingTransform.grouped(run.repeated(3), filters);
    double[] samples = samples(3 * size);

    double[] coefficients = transform.forward(samples);

    for (int group = 0; group < 3; group++) {
      double[] members = Arrays.copyOfRange(samples, group * size, (group + 1) * size);
      assertThat(coefficients[group]).isEqualTo(filters.get(group).apply(members));
    }
    assertClose(transform.inverse(coefficients), samples);
  }

  @ParameterizedTest
  @MethodSource("transforms")
  void theQuantisedFormKeepsTheStatisticOfTheReconstruction(LinearTransform linear) {
    OrderStatisticFilter maximum = OrderStatisticFilter.maximum(linear.size());
    OrderPreservingTransform transform = OrderPreservingTransform.of(linear, maximum);
    double[] samples = samples(linear.size());
    double[] plain =
        linear.inverse(
            Arrays.stream(linear.forward(samples)).map(z -> 7 * Math.rint(z / 7)).toArray());

    double[] coefficients = transform.forward(samples, z -> 7 * Math.rint(z / 7));

    assertThat(coefficients[0]).isEqualTo(maximum.apply(plain));
    assertClose(transform.inverse(coefficients), plain);
  }

  @Test
  void transformsThatDoNotPreserveOrderAreRefused() {
    OrderStatisticFilter filter = OrderStatisticFilter.maximum(4);
    assertThatThrownBy(() -> OrderPreservingTransform.grouped(dct(4), List.of(filter, filter)))
        .hasMessageContaining("vector 1 is not constant");
    assertThatThrownBy(() -> OrderPreservingTransform.of(dct(4).repeated(2), filter))
        .hasMessageContaining("exactly once");
    assertThatThrownBy(() -> OrderPreservingTransform.of(dct(8), filter))
        .hasMessageContaining("expected 8");
    assertThatThrownBy(() -> new OrderStatisticFilter(List.of(-1.0, 1.0)))
        .hasMessageContaining("other than 0");
    assertThatThrownBy(() -> haar(6)).hasMessageContaining("power of two");
  }

  @Test
  void theIntegerFormRoundsDown() {
    assertThat(IntegerWalshHadamard.MEAN.forward(new int[] {-3, 1, 4, -5}))
        .containsExactly(-1, -1, 2, -13);
  }

  @Test
  void theIntegerFormIsExactForEverySmallBlockAndForLargeOnes() {
    List<OrderStatisticFilter> filters =
        List.of(IntegerWalshHadamard.MEAN.filter(), OrderStatisticFilter.median(4), anyFilter(4));
    IntegerWalshHadamard maximum = new IntegerWalshHadamard(OrderStatisticFilter.maximum(4));
    for (int code = 0; code < 4096; code++) {
      int[] small = {(code & 7) - 4, ((code >> 3) & 7) - 4, ((code >> 6) & 7) - 4, (code >> 9) - 4};
      for (int[] block : List.of(small, random.ints(4, 1 - (1 << 26), 1 << 26).toArray())) {
        assertThat(maximum.forward(block)[0]).isEqualTo(Arrays.stream(block).max().orElseThrow());
        assertThat(maximum.inverse(maximum.forward(block))).isEqualTo(block);
        for (OrderStatisticFilter filter : filters) {
          IntegerWalshHadamard transform = new IntegerWalshHadamard(filter);
          assertThat(transform.inverse(transform.forward(block))).isEqualTo(block);
        }
      }
    }
  }

  private OrderStatisticFilter anyFilter(int size) {
    return new OrderStatisticFilter(random.doubles(size, -0.2, 2).boxed().toList());
  }

  /** Few values, so that there are ties. */
  private double[] samples(int size) {
    return random.ints(size, -20, 20).asDoubleStream().toArray();
  }

  private static void assertClose(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-9));
  }
}
