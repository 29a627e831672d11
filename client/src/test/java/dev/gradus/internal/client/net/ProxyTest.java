package dev.gradus.internal.client.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxyTest {
  private static final Endpoint SERVER = new Endpoint("scans.example.org", 443, true);

  @ParameterizedTest
  @CsvSource({
    "*, true",
    "example.org, true",
    ".EXAMPLE.org, true",
    "'a, scans.example.org:443', true",
    "ample.org, false",
    "'', false"
  })
  void isPassedByForHostsInNoProxy(String exempt, boolean direct) {
    Map<String, String> environment = Map.of("https_proxy", "gateway:3128", "NO_PROXY", exempt);

    assertThat(Proxy.fromEnvironment(environment, SERVER, "HTTPS_PROXY"))
        .isEqualTo(direct ? null : new Proxy(new Endpoint("gateway", 3128, false), null));
  }

  @Test
  void takesAnEscapedPasswordAndDoesNotShowIt() {
    Proxy proxy = Proxy.parse("http://Aladdin:open%20sesame@gateway:3128/");

    assertThat(proxy.authorization()).isEqualTo("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
    assertThat(proxy).hasToString("gateway:3128");
  }
}
