package dev.gradus.internal.server.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ReservationTest {
  @Test
  void refusesLargeViewsOnceThePoolIsSpentButNeverSmallOnes() {
    AtomicLong pool = new AtomicLong(1 << 20);
    Reservation first = new Reservation(pool);
    Reservation second = new Reservation(pool);
    first.require(1 << 20);

    assertThatThrownBy(() -> second.require(1 << 19))
        .hasMessageContaining("too many very large views");
    second.require(1 << 10);
    first.close();
    second.require(1 << 19);
    second.close();
    assertThat(pool).hasValue(1 << 20);
  }
}
