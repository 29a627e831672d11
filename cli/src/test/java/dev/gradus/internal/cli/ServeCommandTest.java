package dev.gradus.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeCommandTest {
  @TempDir Path folder;
  @TempDir Path home;

  @Test
  void takesOptionsFromTheEnvironmentAndStopsCleanlyOnSigterm() throws Exception {
    Files.writeString(folder.resolve("dot.pgm"), "P5 1 1 255 a");
    Path token = Files.writeString(home.resolve("token"), "sesame\n");
    Path log = home.resolve("access.log");
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                folder.toString(),
                "--port",
                "0")
            .redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "GRADUS_PORT", "1",
                "GRADUS_CACHE", home.resolve("cache").toString(),
                "GRADUS_TOKEN_FILE", token.toString(),
                "GRADUS_ACCESS_LOG", log.toString()));
    Process server = builder.start();
    try {
      String ready = server.inputReader(UTF_8).readLine();
      assertThat(ready).matches("listening on http://127\\.0\\.0\\.1:\\d{4,5}");
      String url = ready.replace("listening on http", "gradus") + "/";
      Run.gradus("ls", url).failed(1, "token");
      Run.gradus("ls", url, "--token-file", token.toString()).succeeded();
      server.destroy();

      assertThat(server.waitFor()).isZero();
      assertThat(log).content().contains("\"action\":\"list\"").doesNotContain("sesame");
      assertThat(home.resolve("cache")).isEmptyDirectory();
    } finally {
      server.destroyForcibly();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--host, 0.0.0.0, 2, --public",
    "--port, 70000, 2, from 0 to 65535",
    "--tls-cert, cert.pem, 2, go together",
    "--cache-size, lots, 2, such as 500M",
    "--max-connections, 0, 2, above 0",
    "--allow-origin, example.org, 2, not an origin",
    "--token-file, no-such-file, 1, cannot read the token file"
  })
  void namesABadOption(String option, String value, int status, String cause) {
    Run.gradus("serve", folder.toString(), "--cache", home.toString(), option, value)
        .failed(status, cause);
  }

  @Test
  void readsSizes() {
    assertThat(
            Stream.of("1500", "2k", "1.5 MB", "10GiB")
                .map(new LimitOptions.SizeConverter()::convert))
        .containsExactly(1500L, 2048L, 3L << 19, 10L << 30);
  }
}
