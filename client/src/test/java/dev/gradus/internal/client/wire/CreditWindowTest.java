package dev.gradus.internal.client.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gradus.internal.client.net.Meter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the window against a link in simulated time, a millisecond a step. */
class CreditWindowTest {
  private static final long NANOS_PER_STEP = 1_000_000;

  private record Outcome(double busyShare, long mostInFlight) {}

  @ParameterizedTest
  @CsvSource({"1200, 300", "8000, 600", "50000, 150", "1250000, 40", "1250000, 600"})
  void keepsALinkBusyWithLittleMoreThanOneRoundTripInFlight(int bytesPerSecond, int roundTrip) {
    Outcome settled = simulate(bytesPerSecond, roundTrip, 20_000);

    assertThat(settled.busyShare).isGreaterThan(0.99);
    long pipe = (long) bytesPerSecond * roundTrip / 1000;
    assertThat(settled.mostInFlight).isLessThan(1_100 + pipe * 13 / 10 + bytesPerSecond / 7);
  }

  @Test
  void fillsASatelliteLinkFromItsFirstByte() {
    assertThat(simulate(8000, 600, 300).busyShare).isGreaterThan(0.995);
  }

  @Test
  void neverGrantsPastTheBudgetAndGrantsAllOfIt() {
    CreditWindow window = new CreditWindow(false);
    long granted = 0;
    for (long received = 0; received < 20_001; received = Math.min(granted, received + 700)) {
      granted += window.grant(received, 20_001 - received, received * 1_000);
      assertThat(granted).isGreaterThan(received);
    }
    assertThat(granted).isEqualTo(20_001);
  }

  @Test
  void grantsABulkTransferItsWholeBudgetAtOnce() {
    assertThat(new CreditWindow(true).grant(0, 5_000_000, 0)).isEqualTo(5_000_000);
  }

  /** Measures a minute of transfer from the step {@code from} on. */
  private static Outcome simulate(int bytesPerSecond, int roundTrip, int from) {
    int steps = from + 60_000;
    int delay = roundTrip / 2;
    long[] granted = new long[steps];
    double[] sent = new double[steps];
    CreditWindow window = new CreditWindow(false);
    long mostInFlight = 0;
    granted[0] = window.grant(0, Meter.UNLIMITED, 0);
    for (int step = 1; step < steps; step++) {
      double credit = step < delay ? 0 : (double) granted[step - delay];
      sent[step] = Math.min(credit, sent[step - 1] + bytesPerSecond / 1000.0);
      long received = step < delay ? 0 : (long) sent[step - delay];
      granted[step] =
          granted[step - 1] + window.grant(received, Meter.UNLIMITED, step * NANOS_PER_STEP);
      if (step >= from) {
        mostInFlight = Math.max(mostInFlight, granted[step] - received);
      }
    }
    return new Outcome((sent[steps - 1] - sent[from - 1]) / (60.0 * bytesPerSecond), mostInFlight);
  }
}
