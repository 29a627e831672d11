package dev.gradus.internal.client.net;

import java.io.IOException;
import java.io.InputStream;

/** How frames are set apart on a connection. For one thread. */
public interface Framing {
  void send(byte[] frame) throws IOException;

  /** Waits for the next frame to begin. Its bytes must be read to their end before the next. */
  InputStream receive() throws IOException;
}
