package dev.gradus.internal.client.net;

import dev.gradus.MalformedDataException;
import dev.gradus.internal.bytes.ByteWriter;
import java.io.IOException;
import java.io.InputStream;

/** Frames on TCP: each follows its length as a varint. */
public final class VarintFraming implements Framing {
  private final Connection connection;

  public VarintFraming(Connection connection) {
    this.connection = connection;
  }

  /** Reads a varint of up to 28 bits, more than any frame or field is long. */
  public static int readLength(InputStream input) throws IOException {
    int value = 0;
    for (int shift = 0; shift < 28; shift += 7) {
      int next = Segments.readByte(input);
      value |= (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new MalformedDataException("a length in a frame is too large");
  }

  @Override
  public void send(byte[] frame) throws IOException {
    connection.write(new ByteWriter().writeSized(frame).toArray());
  }

  @Override
  public InputStream receive() throws IOException {
    return Segments.of(connection, readLength(connection));
  }
}
