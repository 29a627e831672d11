package dev.gradus.internal.cli.view;

import dev.gradus.internal.client.net.Connection;
import dev.gradus.internal.client.net.Dialer;
import dev.gradus.internal.client.net.HttpRequest;
import dev.gradus.internal.client.net.Meter;
import dev.gradus.internal.client.origin.Address;
import dev.gradus.internal.client.origin.Settings;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpServerCodec;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * A Gradus server. Its one port speaks WebSocket too, so the relay only rewrites the browser's
 * handshake, and from then on copies bytes both ways.
 */
final class RemoteServer implements Upstream {
  /** A viewer's connection may rest for long, and the viewer itself notices a dead one. */
  private static final Duration SILENCE = Duration.ofMinutes(10);

  private static final List<String> HANDSHAKE =
      List.of("Upgrade", "Connection", "Sec-WebSocket-Key", "Sec-WebSocket-Version");

  private final Address address;
  private final Settings settings;

  RemoteServer(Address address, Settings settings) {
    this.address = address;
    this.settings = settings;
  }

  @Override
  public void check() throws IOException {
    settings.dialer(new Meter()).open(address.server(), settings.proxy(address)).close();
  }

  @Override
  public String link() {
    String name = address.name();
    return name.isEmpty() || name.endsWith("/")
        ? ViewerLinks.toFolder(name.replaceFirst("/$", ""))
        : ViewerLinks.toDocument(name);
  }

  @Override
  public String path() {
    return "/ws";
  }

  @Override
  public void relay(io.netty.handler.codec.http.HttpRequest request, Channel browser)
      throws IOException, InterruptedException {
    Meter meter = new Meter();
    meter.start(Meter.UNLIMITED, () -> !browser.isActive());
    Dialer dialer = new Dialer(settings.authorities(), SILENCE, meter);
    try (Connection server = dialer.open(address.server(), settings.proxy(address))) {
      browser.pipeline().replace(HttpServerCodec.class, null, new Uplink(server));
      server.write(handshake(request.headers()));
      Pump.copy(server, browser);
    }
    browser.close().await();
  }

  private byte[] handshake(HttpHeaders headers) {
    String token = settings.token();
    HttpRequest request =
        new HttpRequest("GET", address.base() + path(), address.server().hostHeader());
    HANDSHAKE.forEach(name -> request.header(name, headers.get(name)));
    return request.header("Authorization", token == null ? null : "Bearer " + token).toBytes();
  }

  /** Requests are so small and few that writing them never has to wait. */
  private static final class Uplink extends SimpleChannelInboundHandler<ByteBuf> {
    private final Connection server;

    Uplink(Connection server) {
      this.server = server;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) throws IOException {
      server.write(ByteBufUtil.getBytes(bytes));
    }
  }
}
