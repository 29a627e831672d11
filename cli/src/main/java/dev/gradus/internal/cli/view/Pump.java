package dev.gradus.internal.cli.view;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.io.IOException;
import java.io.InputStream;

/** Copies a stream to a browser, no faster than the browser reads. */
final class Pump {
  private static final int BUFFER_BYTES = 1 << 16;

  private Pump() {}

  static void copy(InputStream source, Channel browser) throws IOException, InterruptedException {
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int count = source.read(buffer); count >= 0; count = source.read(buffer)) {
      send(Unpooled.copiedBuffer(buffer, 0, count), browser);
    }
  }

  static void send(Object message, Channel browser) throws IOException, InterruptedException {
    if (!browser.writeAndFlush(message).await().isSuccess()) {
      throw new IOException("the browser has left");
    }
  }
}
