package dev.gradus.internal.formats.webp;

import dev.gradus.MalformedDataException;
import dev.gradus.internal.formats.input.Cursor;
import dev.gradus.internal.formats.input.Input;
import java.io.IOException;

/** The arithmetic decoder of RFC 6386, section 7. */
final class BoolDecoder {
  /** The decoder runs this far ahead of the bytes that an encoder must have written. */
  private static final int LOOKAHEAD_BYTES = 2;

  private final Cursor in;
  private int range = 255;
  private int value;
  private int spareBits = -8;
  private int bytesPadded;

  BoolDecoder(Input partition) {
    this.in = partition.cursor(0);
  }

  /** A decision that is false with a probability in 256ths. */
  boolean read(int probability) throws IOException {
    if (spareBits < 0) {
      int next = in.read();
      if (next < 0 && ++bytesPadded > LOOKAHEAD_BYTES) {
        throw new MalformedDataException("its data ends before its picture does");
      }
      value = (value << 8) | Math.max(0, next);
      spareBits += 8;
    }
    int split = 1 + (((range - 1) * probability) >> 8);
    boolean upper = value >> spareBits >= split;
    value -= upper ? split << spareBits : 0;
    range = upper ? range - split : split;
    int shift = Integer.numberOfLeadingZeros(range) - 24;
    range <<= shift;
    spareBits -= shift;
    return upper;
  }

  int bit(int probability) throws IOException {
    return read(probability) ? 1 : 0;
  }

  boolean flag() throws IOException {
    return read(128);
  }

  int unsigned(int bits) throws IOException {
    int number = 0;
    for (int bit = 0; bit < bits; bit++) {
      number = 2 * number + bit(128);
    }
    return number;
  }

  /** A flag, and if it is set a magnitude and a sign; otherwise zero. */
  int optionalSigned(int bits) throws IOException {
    if (!flag()) {
      return 0;
    }
    int magnitude = unsigned(bits);
    return flag() ? -magnitude : magnitude;
  }
}
