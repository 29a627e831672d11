package dev.gradus.internal.formats.output;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.zip.Deflater;

/** Deflate (RFC 1951), tuned for speed on samples from which a prediction has been taken. */
public final class Deflate {
  private static final int PROBE_STEP = 61;
  private static final int LEVEL = 4;

  private Deflate() {}

  /** A whole zlib stream. */
  public static byte[] stream(byte[] bytes) {
    Deflater deflater = start(bytes, false);
    deflater.finish();
    return drain(deflater, Deflater.NO_FLUSH);
  }

  /** Bare blocks, none of them final, that end on a byte so that more can follow. */
  public static byte[] blocks(byte[] bytes) {
    return drain(start(bytes, true), Deflater.SYNC_FLUSH);
  }

  private static Deflater start(byte[] bytes, boolean bare) {
    Deflater deflater = new Deflater(LEVEL, bare);
    if (isNoise(bytes)) {
      deflater.setStrategy(Deflater.HUFFMAN_ONLY);
      // The strategy takes effect in a call of its own.
      deflater.deflate(new byte[0]);
    }
    deflater.setInput(bytes);
    return deflater;
  }

  /** In a photo's residuals the search for repeats takes most of the time and gains nothing. */
  private static boolean isNoise(byte[] bytes) {
    int flat = 0;
    for (int at = 0; at + 8 <= bytes.length; at += PROBE_STEP) {
      flat += Arrays.equals(bytes, at, at + 7, bytes, at + 1, at + 8) ? 1 : 0;
    }
    return flat < bytes.length / PROBE_STEP / 8;
  }

  private static byte[] drain(Deflater deflater, int flush) {
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 16];
      int count;
      do {
        count = deflater.deflate(buffer, 0, buffer.length, flush);
        out.write(buffer, 0, count);
      } while (flush == Deflater.NO_FLUSH ? !deflater.finished() : count == buffer.length);
      return out.toByteArray();
    } finally {
      deflater.end();
    }
  }
}
