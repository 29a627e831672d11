package dev.gradus.internal.server.guard;

import dev.gradus.GradusException;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Turns the PEM files of a certificate chain and its key into a TLS context. */
public final class Certificates {
  private Certificates() {}

  public static SslContext read(Path chain, Path key) {
    for (Path file : List.of(chain, key)) {
      if (!Files.isReadable(file)) {
        throw new GradusException("cannot read the TLS file " + file);
      }
    }
    try {
      return SslContextBuilder.forServer(chain.toFile(), key.toFile())
          .protocols("TLSv1.3", "TLSv1.2")
          .build();
    } catch (IOException | IllegalArgumentException e) {
      throw new GradusException(
          "cannot use the TLS certificate and key: "
              + e.getMessage()
              + " (both must be PEM, and the key unencrypted PKCS #8)",
          e);
    }
  }
}
