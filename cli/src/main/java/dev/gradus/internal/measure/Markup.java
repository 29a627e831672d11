package dev.gradus.internal.measure;

import java.util.Arrays;
import java.util.Locale;

/** Fills templates of HTML and SVG so that text stays text. */
final class Markup {
  private Markup() {}

  /** As {@link String#format}, with every string argument escaped. */
  static String format(String template, Object... arguments) {
    Object[] safe =
        Arrays.stream(arguments)
            .map(argument -> argument instanceof String text ? escape(text) : argument)
            .toArray();
    return String.format(Locale.ROOT, template, safe);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
