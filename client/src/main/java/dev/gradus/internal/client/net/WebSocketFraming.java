package dev.gradus.internal.client.net;

import dev.gradus.GradusException;
import dev.gradus.MalformedDataException;
import dev.gradus.internal.bytes.ByteWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Frames as binary WebSocket messages (RFC 6455). The JDK's own WebSocket client hides the bytes on
 * the wire, which a budget has to count.
 */
public final class WebSocketFraming implements Framing {
  private static final String ACCEPT_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
  private static final int FINAL = 0x80;
  private static final int MASKED = 0x80;
  private static final int CONTINUATION = 0;
  private static final int BINARY = 2;
  private static final int CLOSE = 8;
  private static final int PING = 9;
  private static final int PONG = 10;
  private static final int SHORT_LENGTH = 126;
  private static final int LONG_LENGTH = 127;

  private final SecureRandom random = new SecureRandom();
  private final Connection connection;
  private boolean lastFragment;

  private WebSocketFraming(Connection connection) {
    this.connection = connection;
  }

  /** Makes the opening handshake of section 4.1. */
  public static Framing upgrade(
      Connection connection, Endpoint server, String path, @Nullable String token)
      throws IOException {
    WebSocketFraming framing = new WebSocketFraming(connection);
    String key = Base64.getEncoder().encodeToString(framing.randomBytes(16));
    connection.write(
        new HttpRequest("GET", path, server.hostHeader())
            .header("Upgrade", "websocket")
            .header("Connection", "Upgrade")
            .header("Sec-WebSocket-Key", key)
            .header("Sec-WebSocket-Version", "13")
            .header("Authorization", token == null ? null : "Bearer " + token)
            .toBytes());
    HttpHead answer = HttpHead.read(connection, server);
    answer.throwIfTransient();
    if (answer.status() != 101 || !acceptance(key).equals(answer.header("sec-websocket-accept"))) {
      throw new GradusException(server + " has no WebSocket at " + path + ": " + answer);
    }
    return framing;
  }

  @Override
  public void send(byte[] frame) throws IOException {
    send(BINARY, frame);
  }

  // Section 5.2: opcode, length, masking key, masked payload.
  private void send(int opcode, byte[] payload) throws IOException {
    ByteWriter message = new ByteWriter().writeByte(FINAL | opcode);
    if (payload.length < SHORT_LENGTH) {
      message.writeByte(MASKED | payload.length);
    } else if (payload.length <= 0xffff) {
      message.writeByte(MASKED | SHORT_LENGTH);
      message.writeByte(payload.length >> 8).writeByte(payload.length);
    } else {
      message.writeByte(MASKED | LONG_LENGTH).writeLong(payload.length);
    }
    byte[] mask = randomBytes(4);
    message.write(mask);
    for (int index = 0; index < payload.length; index++) {
      message.writeByte(payload[index] ^ mask[index % 4]);
    }
    connection.write(message.toArray());
  }

  @Override
  public InputStream receive() throws IOException {
    long first = nextFragment(BINARY);
    return new Segments(connection, first, () -> lastFragment ? -1 : nextFragment(CONTINUATION));
  }

  /** Answers control frames until a fragment comes, and gives its length. */
  private long nextFragment(int expected) throws IOException {
    while (true) {
      int first = Segments.readByte(connection);
      int opcode = first & ~FINAL;
      long length = readLength();
      if (opcode == expected) {
        lastFragment = (first & FINAL) != 0;
        return length;
      } else if (opcode == CLOSE) {
        throw new Segments.Closed();
      } else if ((opcode != PING && opcode != PONG) || length >= SHORT_LENGTH) {
        throw new MalformedDataException("a WebSocket frame has the opcode " + opcode);
      }
      byte[] payload = Segments.of(connection, length).readAllBytes();
      if (opcode == PING) {
        send(PONG, payload);
      }
    }
  }

  private long readLength() throws IOException {
    int code = Segments.readByte(connection);
    if (code < SHORT_LENGTH) {
      return code;
    }
    long length = 0;
    for (int bytes = code == SHORT_LENGTH ? 2 : 8; bytes > 0; bytes--) {
      length = length << 8 | Segments.readByte(connection);
    }
    if (code > LONG_LENGTH || length < 0) {
      throw new MalformedDataException("a WebSocket frame is masked or has no valid length");
    }
    return length;
  }

  private byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private static String acceptance(String key) {
    try {
      byte[] text = (key + ACCEPT_SUFFIX).getBytes(StandardCharsets.US_ASCII);
      return Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-1").digest(text));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-1", e);
    }
  }
}
