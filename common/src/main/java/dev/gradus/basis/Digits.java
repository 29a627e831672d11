package dev.gradus.basis;

import dev.gradus.InvalidOptionException;

/** Picks the binary digits out of what a person typed or pasted. */
final class Digits {
  /** Punctuation, and the spaces and marks that {@link Character#isWhitespace} leaves out. */
  private static final String SEPARATORS = ",;&|_[](){}\"'\u00a0\u2007\u202f\u200b\ufeff";

  private Digits() {}

  /** The digits of {@code text}, which an error calls {@code subject}. */
  static String of(String text, String subject) {
    StringBuilder digits = new StringBuilder();
    for (int index = 0; index < text.length(); index++) {
      char next = text.charAt(index);
      if (next == '0' || next == '1') {
        digits.append(next);
      } else if (!Character.isWhitespace(next) && SEPARATORS.indexOf(next) < 0) {
        String shown =
            next > ' ' && next < 0x7f
                ? "'" + next + "'"
                : "character 0x" + Integer.toHexString(next);
        throw new InvalidOptionException(subject + " is made of 0 and 1, but has " + shown);
      }
    }
    return digits.toString();
  }
}
