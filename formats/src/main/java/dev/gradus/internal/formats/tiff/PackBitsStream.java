package dev.gradus.internal.formats.tiff;

import dev.gradus.internal.formats.input.ExpandingStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Expands PackBits (TIFF 6.0, section 9). */
final class PackBitsStream extends ExpandingStream {
  private static final int LONGEST_RUN = 128;

  private final InputStream in;

  PackBitsStream(InputStream in) {
    super(LONGEST_RUN);
    this.in = in;
  }

  @Override
  protected int expand(byte[] into) throws IOException {
    int header = in.read();
    if (header < 0) {
      return -1;
    } else if (header < LONGEST_RUN) {
      return in.readNBytes(into, 0, header + 1);
    } else if (header == LONGEST_RUN) {
      return 0;
    }
    int repeated = in.read();
    Arrays.fill(into, 0, 257 - header, (byte) repeated);
    return repeated < 0 ? -1 : 257 - header;
  }
}
