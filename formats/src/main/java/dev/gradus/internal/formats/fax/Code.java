package dev.gradus.internal.formats.fax;

import java.util.List;
import java.util.stream.Stream;

/** A code word, and those of the two-dimensional modes (T.4, table 4). */
record Code(int bits, int length) {
  static final Code END_OF_LINE = of("000000000001");
  static final Code PASS = of("0001");
  static final Code HORIZONTAL = of("001");

  /** How far a change may lie from the one above it to be coded in vertical mode. */
  static final int REACH = 3;

  private static final List<Code> VERTICAL =
      Stream.of("0000010", "000010", "010", "1", "011", "000011", "0000011").map(Code::of).toList();

  static Code of(String digits) {
    return new Code(Integer.parseInt(digits, 2), digits.length());
  }

  static Code vertical(int offset) {
    return VERTICAL.get(offset + REACH);
  }
}
