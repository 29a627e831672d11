package dev.gradus.internal.server.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gradus.internal.server.testing.ServerTest;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OriginsTest extends ServerTest {
  @ParameterizedTest
  @CsvSource({
    "localhost:7171, http://localhost:7171, 101",
    "127.0.0.1:7171, http://127.0.0.1:7171, 101",
    "localhost:7171, https://friend.example, 101",
    "localhost:7171, https://archive.example, 101",
    "localhost:7171, http://localhost:8000, 403",
    "localhost:7171, https://friend.example.evil.example, 403",
    "localhost:7171, null, 403",
    "rebound.example:7171, http://rebound.example:7171, 403"
  })
  void letsOnlyItsOwnPagesAndNamedOriginsOpenAWebSocket(String host, String origin, int status)
      throws IOException {
    archive.start(
        archive
            .options()
            .allowOrigin("https://Friend.example:443/")
            .publicUrl("https://archive.example/scans"));
    assertThat(archive.connect().upgrade(host, "Origin: " + origin)).isEqualTo(status);
  }

  @Test
  void trustsAnyHostNameOfAServerThatIsNotLocal() {
    Origins origins = new Origins(List.of(), false);
    assertThat(origins.allows("https://archive.example", "archive.example")).isTrue();
    assertThat(origins.allows("https://other.example", "archive.example")).isFalse();
    assertThat(new Origins(List.of("*"), true).allows("null", "archive.example")).isTrue();
  }
}
