package dev.gradus.internal.formats.input;

import dev.gradus.MalformedDataException;
import java.io.IOException;
import java.io.InputStream;

/** Expands LZW with codes of up to 12 bits, in the two dialects that pictures use. */
public final class LzwStream extends ExpandingStream {
  private static final int LONGEST_CODE = 12;
  private static final int TABLE_SIZE = 1 << LONGEST_CODE;

  private final InputStream in;
  private final int rootBits;
  private final boolean lowBitFirst;
  private final int clearCode;

  /** Each string is an earlier one and a byte. */
  private final short[] prefixes = new short[TABLE_SIZE];

  private final byte[] suffixes = new byte[TABLE_SIZE];
  private final short[] lengths = new short[TABLE_SIZE];
  private int size;
  private int previous = -1;
  private byte previousFirst;
  private int window;
  private int bitsHeld;

  private LzwStream(InputStream in, int rootBits, boolean lowBitFirst) {
    super(TABLE_SIZE);
    this.in = in;
    this.rootBits = rootBits;
    this.lowBitFirst = lowBitFirst;
    this.clearCode = 1 << rootBits;
    this.size = clearCode + 2;
    for (int code = 0; code < clearCode; code++) {
      suffixes[code] = (byte) code;
      lengths[code] = 1;
    }
  }

  /** TIFF 6.0, section 13: the high bit first, and codes that grow one string early. */
  public static LzwStream highBitFirst(InputStream in) {
    return new LzwStream(in, 8, false);
  }

  /** GIF89a, appendix F, and TIFFs from before 1992. */
  public static LzwStream lowBitFirst(InputStream in, int rootBits) {
    return new LzwStream(in, rootBits, true);
  }

  @Override
  protected int expand(byte[] into) throws IOException {
    int code = readCode();
    if (code < 0 || code == clearCode + 1) {
      return -1;
    } else if (code == clearCode) {
      size = clearCode + 2;
      previous = -1;
      return 0;
    } else if (code > size || (code == size && previous < 0)) {
      throw new MalformedDataException("its LZW data has a code that is not yet defined");
    }
    // A code may be the very string that it defines, which then ends as it starts.
    boolean grows = previous >= 0 && size < TABLE_SIZE;
    if (grows) {
      prefixes[size] = (short) previous;
      suffixes[size] = previousFirst;
      lengths[size] = (short) (lengths[previous] + 1);
    }
    int length = lengths[code];
    for (int at = length - 1, string = code; at >= 0; at--, string = prefixes[string]) {
      into[at] = suffixes[string];
    }
    if (grows) {
      suffixes[size++] = into[0];
    }
    previous = code;
    previousFirst = into[0];
    return length;
  }

  private int readCode() throws IOException {
    int needed = Integer.SIZE - Integer.numberOfLeadingZeros(lowBitFirst ? size : size + 1);
    int length = Math.min(LONGEST_CODE, previous < 0 ? rootBits + 1 : needed);
    for (; bitsHeld < length; bitsHeld += 8) {
      int next = in.read();
      if (next < 0) {
        return -1;
      }
      window = lowBitFirst ? window | (next << bitsHeld) : (window << 8) | next;
    }
    bitsHeld -= length;
    int code = (lowBitFirst ? window : window >> bitsHeld) & ((1 << length) - 1);
    window = lowBitFirst ? window >>> length : window;
    return code;
  }
}
