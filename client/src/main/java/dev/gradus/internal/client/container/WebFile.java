package dev.gradus.internal.client.container;

import dev.gradus.GradusException;
import dev.gradus.InvalidOptionException;
import dev.gradus.internal.client.net.Connection;
import dev.gradus.internal.client.net.Dialer;
import dev.gradus.internal.client.net.Endpoint;
import dev.gradus.internal.client.net.HttpHead;
import dev.gradus.internal.client.net.HttpRequest;
import dev.gradus.internal.client.net.Meter;
import dev.gradus.internal.client.net.Proxy;
import dev.gradus.internal.client.origin.Address;
import dev.gradus.internal.client.origin.Settings;
import java.io.IOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Where a file is on the web, after any redirects, and how to ask for it. */
public final class WebFile {
  private final Address original;
  private final Settings settings;
  private final Dialer dialer;
  private Address address;

  public WebFile(Address address, Settings settings, Meter meter) {
    this.original = address;
    this.address = address;
    this.settings = settings;
    this.dialer = settings.dialer(meter);
  }

  public Endpoint server() {
    return address.server();
  }

  public Connection connect() throws IOException {
    Proxy forwarder = forwarder();
    return forwarder == null
        ? dialer.open(server(), settings.proxy(address))
        : dialer.open(forwarder.endpoint(), null);
  }

  public byte[] request(Range range) {
    Proxy forwarder = forwarder();
    // The token is for the server that the user named, not for one that it redirects to.
    String token = server().sameAs(original.server()) ? settings.token() : null;
    return new HttpRequest("GET", forwarder == null ? path() : url(), server().hostHeader())
        .header("Range", "bytes=" + range.start() + "-" + (range.end() - 1))
        .header("Accept-Encoding", "identity")
        .header("Authorization", token == null ? null : "Bearer " + token)
        .header("Proxy-Authorization", forwarder == null ? null : forwarder.authorization())
        .toBytes();
  }

  /** Follows a response that has no content, or throws what it means. */
  public void follow(HttpHead head, boolean mayRedirect) throws IOException {
    head.throwIfTransient();
    String location = head.header("location");
    if (head.status() / 100 != 3 || location == null) {
      String advice = head.status() == 401 ? "; it needs a valid token" : "";
      if (head.status() == 404 && !original.name().contains(".gradus")) {
        advice = "; a Gradus server's documents are at gradus:// or ws://";
      }
      throw new GradusException("the server answered " + head + advice);
    }
    if (!mayRedirect) {
      throw new GradusException("it redirects too many times");
    }
    Address next = resolve(location);
    if (next.protocol() != Address.Protocol.HTTP || (server().tls() && !next.server().tls())) {
      throw new GradusException("it redirects to " + next + ", which is not secure HTTP");
    }
    address = next;
  }

  private Address resolve(String location) {
    try {
      String target =
          location.contains("://")
              ? location
              : URI.create(url()).resolve(HttpRequest.escape(location)).toString();
      return Address.parse(target);
    } catch (IllegalArgumentException | InvalidOptionException e) {
      throw new GradusException("it redirects to something that is no URL", e);
    }
  }

  /** Plain HTTP goes to a proxy as it is; only TLS needs a tunnel. */
  private @Nullable Proxy forwarder() {
    return server().tls() ? null : settings.proxy(address);
  }

  private String path() {
    return HttpRequest.escape("/" + address.name());
  }

  private String url() {
    return (server().tls() ? "https://" : "http://") + server().hostHeader() + path();
  }
}
