package dev.gradus.internal.client.net;

import dev.gradus.GradusException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertPathBuilderException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** TLS that verifies the server's certificate and its host name. */
final class Tls {
  private final SSLSocketFactory sockets;

  /** Trusts the certificates in a PEM file alone, or with none, the system's authorities. */
  Tls(@Nullable Path authorities) {
    sockets =
        authorities == null
            ? (SSLSocketFactory) SSLSocketFactory.getDefault()
            : trusting(authorities);
  }

  Socket secure(Socket transport, Endpoint server) throws IOException {
    SSLSocket socket =
        (SSLSocket) sockets.createSocket(transport, server.host(), server.port(), true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    try {
      socket.startHandshake();
      return socket;
    } catch (SSLException e) {
      if (e.getCause() instanceof CertificateException refusal) {
        throw new GradusException("the certificate of " + server + " " + fault(refusal), e);
      }
      throw new IOException("the TLS handshake failed (" + e.getMessage() + ")", e);
    }
  }

  private static String fault(Throwable refusal) {
    Throwable cause = refusal.getCause();
    if (refusal instanceof CertPathBuilderException) {
      return "is not signed by a trusted authority; a private one must be named (--ca)";
    }
    return cause == null ? "is not valid: " + refusal.getMessage() : fault(cause);
  }

  private static SSLSocketFactory trusting(Path authorities) {
    try (InputStream pem = Files.newInputStream(authorities)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate authority :
          CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        store.setCertificateEntry("authority" + store.size(), authority);
      }
      if (store.size() == 0) {
        throw new CertificateException("empty");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException e) {
      throw new GradusException("cannot read the certificates in " + authorities, e);
    } catch (GeneralSecurityException e) {
      throw new GradusException(authorities + " holds no certificate in PEM form", e);
    }
  }
}
