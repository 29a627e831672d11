package dev.gradus.internal.client.net;

import dev.gradus.internal.bytes.ByteWriter;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The head of an HTTP/1.1 request. */
public final class HttpRequest {
  private final StringBuilder text = new StringBuilder();

  /** Characters that a request target cannot hold are escaped; escapes in it are left alone. */
  public HttpRequest(String method, String target, String host) {
    text.append(method).append(' ').append(escape(target)).append(" HTTP/1.1\r\n");
    header("Host", host).header("User-Agent", "gradus");
  }

  /** Percent-encodes what a URL cannot hold, such as spaces, accents and a lone {@code %}. */
  public static String escape(String url) {
    byte[] bytes = url.getBytes(StandardCharsets.UTF_8);
    StringBuilder escaped = new StringBuilder();
    for (int index = 0; index < bytes.length; index++) {
      byte next = bytes[index];
      boolean plain = next > ' ' && next < 0x7f && "\"#%<>[\\]^`{|}".indexOf(next) < 0;
      if (plain || isEscape(bytes, index)) {
        escaped.append((char) next);
      } else {
        escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits(next));
      }
    }
    return escaped.toString();
  }

  /** Undoes percent-encoding, and leaves a {@code %} that starts no escape as it is. */
  public static String unescape(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    ByteWriter plain = new ByteWriter();
    for (int index = 0; index < bytes.length; ) {
      if (isEscape(bytes, index)) {
        plain.writeByte(
            16 * HexFormat.fromHexDigit(bytes[index + 1])
                + HexFormat.fromHexDigit(bytes[index + 2]));
        index += 3;
      } else {
        plain.writeByte(bytes[index++]);
      }
    }
    return new String(plain.toArray(), StandardCharsets.UTF_8);
  }

  /** Adds a header, unless its value is null. */
  public HttpRequest header(String name, @Nullable String value) {
    if (value != null) {
      text.append(name).append(": ").append(value).append("\r\n");
    }
    return this;
  }

  public byte[] toBytes() {
    return (text + "\r\n").getBytes(StandardCharsets.UTF_8);
  }

  private static boolean isEscape(byte[] bytes, int index) {
    return bytes[index] == '%'
        && index + 2 < bytes.length
        && HexFormat.isHexDigit(bytes[index + 1])
        && HexFormat.isHexDigit(bytes[index + 2]);
  }
}
