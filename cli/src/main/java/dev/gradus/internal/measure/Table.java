package dev.gradus.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under a heading. Its text form is also a Markdown table. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  public Table(List<String> heading) {
    rows.add(List.copyOf(heading));
  }

  public Table(String... heading) {
    this(List.of(heading));
  }

  /** A number with so many decimals, or a dash for one that is not finite. */
  public static String decimal(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%,." + decimals + "f", value) : "-";
  }

  public void add(List<String> cells) {
    if (cells.size() != rows.get(0).size()) {
      throw new IllegalArgumentException(cells + " does not fit " + rows.get(0));
    }
    rows.add(List.copyOf(cells));
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  /** Adds a label and numbers. */
  public void add(String label, int decimals, double... values) {
    add(
        Stream.concat(
                Stream.of(label), Arrays.stream(values).mapToObj(value -> decimal(value, decimals)))
            .toList());
  }

  /** The heading, then the rows. */
  List<List<String>> rows() {
    return rows;
  }

  /** The first column is aligned to the left, and the others to the right. */
  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      lines.add(line(widths, column -> pad(row.get(column), widths[column], column == 0)));
    }
    lines.add(1, line(widths, column -> rule(widths[column], column == 0)));
    return String.join("\n", lines) + "\n";
  }

  private static String line(int[] widths, IntFunction<String> cell) {
    return IntStream.range(0, widths.length)
        .mapToObj(cell)
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static String pad(String text, int width, boolean left) {
    String padding = " ".repeat(width - text.length());
    return left ? text + padding : padding + text;
  }

  private static String rule(int width, boolean left) {
    return "-".repeat(Math.max(1, width - 1)) + (left ? "-" : ":");
  }
}
