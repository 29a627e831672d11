package dev.gradus.internal.client.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Opens connections, directly or through a proxy's tunnel, with TLS where an endpoint has it. */
public final class Dialer {
  private final @Nullable Path authorities;
  private final Duration silence;
  private final Meter meter;
  private @Nullable Tls tls;

  /**
   * A dialer whose connections count their bytes in {@code meter}.
   *
   * @param authorities the certificates to trust, or null for the system's
   * @param silence how long a connection may take to open, or go without a byte
   */
  public Dialer(@Nullable Path authorities, Duration silence, Meter meter) {
    this.authorities = authorities;
    this.silence = silence;
    this.meter = meter;
  }

  public Connection open(Endpoint server, @Nullable Proxy proxy) throws IOException {
    if (server.tls() && tls == null) {
      tls = new Tls(authorities);
    }
    Socket transport = proxy == null ? connect(server) : connect(proxy);
    try {
      transport.setTcpNoDelay(true);
      transport.setSoTimeout((int) silence.toMillis());
      if (proxy != null) {
        proxy.tunnel(transport, server);
      }
      Socket socket = server.tls() && tls != null ? tls.secure(transport, server) : transport;
      return new Connection(transport, socket, meter, silence);
    } catch (IOException | RuntimeException e) {
      transport.close();
      throw e;
    }
  }

  private Socket connect(Proxy proxy) throws IOException {
    try {
      return connect(proxy.endpoint());
    } catch (IOException e) {
      throw new Unreachable("the proxy " + proxy + " is out of reach: " + e.getMessage());
    }
  }

  /** Tries each address of the host in turn. */
  private Socket connect(Endpoint server) throws IOException {
    String problem = "no such host";
    try {
      for (InetAddress address : InetAddress.getAllByName(server.host())) {
        Socket socket = new Socket(java.net.Proxy.NO_PROXY);
        try {
          socket.connect(new InetSocketAddress(address, server.port()), (int) silence.toMillis());
          return socket;
        } catch (IOException e) {
          socket.close();
          problem = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
        }
      }
    } catch (UnknownHostException e) {
      // There are no addresses to try.
    }
    throw new Unreachable(problem);
  }

  /** No connection could be opened at all. */
  public static final class Unreachable extends SocketException {
    private static final long serialVersionUID = 1;

    Unreachable(String problem) {
      super(problem);
    }
  }
}
