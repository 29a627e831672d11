package dev.gradus.internal.client.net;

import dev.gradus.GradusException;
import dev.gradus.MalformedDataException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The status line and headers of an HTTP/1.x response (RFC 9112). */
public final class HttpHead {
  private static final String VERSION = "HTTP/1.";
  private static final int MAX_LINE = 16_384;
  private static final int MAX_LINES = 256;

  private final Endpoint server;
  private final String statusLine;
  private final Map<String, String> headers = new HashMap<>();

  private HttpHead(Endpoint server, String statusLine) {
    this.server = server;
    this.statusLine = statusLine;
  }

  /** Reads up to the body and no further, passing over interim responses. */
  public static HttpHead read(InputStream input, Endpoint server) throws IOException {
    for (int index = 0; index < VERSION.length(); index++) {
      if (Segments.readByte(input) != VERSION.charAt(index)) {
        throw new GradusException(server + " does not speak HTTP, or wants TLS");
      }
    }
    HttpHead head = new HttpHead(server, readLine(input));
    for (int count = 0; count < MAX_LINES; count++) {
      String line = readLine(input);
      int colon = line.indexOf(':');
      if (line.isEmpty()) {
        return head.status() < 200 && head.status() != 101 ? read(input, server) : head;
      } else if (colon > 0) {
        String name = line.substring(0, colon).toLowerCase(Locale.ROOT);
        head.headers.put(name, line.substring(colon + 1).strip());
      }
    }
    throw new MalformedDataException(server + " sent too many HTTP headers");
  }

  public int status() {
    return (int) number(statusLine.length() < 5 ? statusLine : statusLine.substring(2, 5), 10);
  }

  /** The header of this lower-case name. */
  public @Nullable String header(String name) {
    return headers.get(name);
  }

  /** Whether the connection can carry another request once the body has been read. */
  public boolean keepsAlive() {
    return statusLine.startsWith("1")
        && !"close".equalsIgnoreCase(header("connection"))
        && (isChunked() || header("content-length") != null);
  }

  /** Throws where the status means "try again later", like any other failure of a link. */
  public void throwIfTransient() throws IOException {
    int status = status();
    if (status == 408 || status == 429 || status == 500 || (status >= 502 && status <= 504)) {
      throw new IOException("it answered " + this);
    }
  }

  /** The body that follows this head (section 6.3). */
  public InputStream body(InputStream input) {
    if (isChunked()) {
      return new Segments(input, 0, () -> nextChunk(input));
    }
    String length = header("content-length");
    return length == null ? input : Segments.of(input, number(length, 10));
  }

  /** A number in a header. */
  public long number(String digits, int radix) {
    try {
      long value = Long.parseLong(digits.strip(), radix);
      if (value >= 0) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Reported below, as a negative number is.
    }
    throw new MalformedDataException(server + " sent '" + digits + "' where HTTP has a number");
  }

  /** The status and its reason, such as {@code 404 Not Found}. */
  @Override
  public String toString() {
    return statusLine.substring(1).strip();
  }

  private boolean isChunked() {
    return "chunked".equalsIgnoreCase(header("transfer-encoding"));
  }

  private long nextChunk(InputStream input) throws IOException {
    String line = readLine(input);
    if (line.isEmpty()) { // The end of the chunk before.
      line = readLine(input);
    }
    int extension = line.indexOf(';');
    long length = number(extension < 0 ? line : line.substring(0, extension), 16);
    if (length > 0) {
      return length;
    }
    while (!readLine(input).isEmpty()) {
      // Trailers are of no use here.
    }
    return -1;
  }

  private static String readLine(InputStream input) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = Segments.readByte(input); next != '\n'; next = Segments.readByte(input)) {
      if (line.length() == MAX_LINE) {
        throw new MalformedDataException("an HTTP header is too long");
      } else if (next != '\r') {
        line.append((char) next);
      }
    }
    return line.toString();
  }
}
