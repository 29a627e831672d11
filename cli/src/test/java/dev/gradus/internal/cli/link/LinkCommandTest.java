package dev.gradus.internal.cli.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gradus.internal.cli.Run;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class LinkCommandTest {
  @Test
  void optionsOverrideThePreset() {
    LinkOptions options =
        CommandLine.populateCommand(
            new LinkOptions(),
            "--preset",
            "satellite",
            "--rate",
            "9.6kbit/s",
            "--jitter",
            "0.05s",
            "--outage",
            "1min,500ms");
    assertThat(Units.describe(options.profile()))
        .isEqualTo("9.6 kbit/s, 600 ms round trip, 50 ms jitter, down for 0.5 s after every 60 s");
  }

  @Test
  void ratesAndTimesAreReadInTheirUsualSpellings() {
    assertThat(List.of("9600", "64k", "1.5M", "10 Mbit/s", "1Gbps"))
        .map(Units::rate)
        .containsExactly(9_600L, 64_000L, 1_500_000L, 10_000_000L, 1_000_000_000L);
    assertThat(Units.time("0")).isEqualTo(Duration.ZERO);
  }

  @Test
  void wrongUsageNamesItsCause() {
    Run.gradus("link").failed(2, "HOST:PORT");
    Run.gradus("link", "gradus://here/").failed(2, "not an address");
    Run.gradus("link", "70000").failed(2, "not an address");
    Run.gradus("link", "1", "--port", "1").failed(2, "must differ");
    Run.gradus("link", "--check", "--preset", "pigeon").failed(2, "pigeon", "satellite");
    Run.gradus("link", "--check", "--rate", "fast").failed(2, "not a rate");
    Run.gradus("link", "--check", "--rate", "0").failed(2, "8 bit/s");
    Run.gradus("link", "--check", "--delay", "600").failed(2, "600ms");
    Run.gradus("link", "--check", "--outage", "5s").failed(2, "two times");
    Run.gradus("link", "--check", "--stall").failed(2, "--outage");
  }
}
