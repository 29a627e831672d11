package dev.gradus.internal.server.guard;

import dev.gradus.InvalidOptionException;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which web pages may open a WebSocket: the server's own, and those that the operator names.
 * Browsers let any page try, and say which one it is in the {@code Origin} header.
 */
public final class Origins {
  private static final String ANY = "*";
  private static final Pattern ORIGIN = Pattern.compile("https?://([^/?#@\\s]+)");
  private static final Pattern LOOPBACK =
      Pattern.compile("(([a-z0-9-]+\\.)*localhost|127(\\.\\d+){3}|\\[::1])(:\\d+)?");

  private final Set<String> allowed = new HashSet<>();
  private final boolean local;

  /**
   * @param local whether the server relies on being reachable from this machine alone. A foreign
   *     page can then not pass for the server's own by pointing its host name at loopback.
   */
  public Origins(Collection<String> origins, boolean local) {
    for (String origin : origins) {
      String plain = normal(origin);
      if (!plain.equals(ANY) && !ORIGIN.matcher(plain).matches()) {
        throw new InvalidOptionException(
            "'" + origin + "' is not an origin such as https://example.org, or *");
      }
      allowed.add(plain);
    }
    this.local = local;
  }

  /** Whether a request with these headers may go on. Programs send no origin, and may. */
  public boolean allows(String origin, String host) {
    String plain = normal(origin);
    if (plain.isEmpty() || allowed.contains(ANY) || allowed.contains(plain)) {
      return true;
    }
    Matcher parts = ORIGIN.matcher(plain);
    return parts.matches()
        && parts.group(1).equalsIgnoreCase(host)
        && (!local || LOOPBACK.matcher(parts.group(1)).matches());
  }

  /** The form in which browsers write an origin: lower case, without a slash or a usual port. */
  private static String normal(String origin) {
    return origin
        .toLowerCase(Locale.ROOT)
        .replaceFirst("/$", "")
        .replaceFirst("^(https:.*):443$", "$1")
        .replaceFirst("^(http:.*):80$", "$1");
  }
}
