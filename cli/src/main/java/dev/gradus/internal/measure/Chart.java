package dev.gradus.internal.measure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Curves with a legend, drawn as SVG that needs no script, font or style sheet. */
public final class Chart {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 400;
  private static final int LEFT = 60;
  private static final int RIGHT = 540;
  private static final int TOP = 44;
  private static final int BOTTOM = 348;

  /** Colours that stay apart for readers with colour blindness; dashes tell them apart too. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444");

  private static final List<String> DASHES = List.of("none", "7 3", "2 3");

  private final String title;
  private final Axis across;
  private final Axis up;
  private final Map<String, List<Point>> curves = new LinkedHashMap<>();

  private record Point(double x, double y) {}

  public Chart(String title, Axis across, Axis up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  /** Extends a curve by a point, unless the axes cannot show it. */
  public void add(String curve, double x, double y) {
    List<Point> points = curves.computeIfAbsent(curve, name -> new ArrayList<>());
    if (across.canShow(x) && up.canShow(y)) {
      points.add(new Point(x, y));
    }
  }

  public String toSvg() {
    StringBuilder svg = new StringBuilder();
    svg.append(
        Markup.format(
            """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%1$d" role="img" \
            font-family="sans-serif" font-size="13" fill="#222">
            <title>%s</title>
            <rect width="100%%" height="100%%" fill="#fff"/>
            <text x="%d" y="24" font-size="15" font-weight="bold">%3$s</text>
            <text x="%d" y="%d" text-anchor="middle">%s</text>
            <text transform="translate(16 %d) rotate(-90)" text-anchor="middle">%s</text>
            """,
            WIDTH,
            HEIGHT,
            title,
            LEFT,
            (LEFT + RIGHT) / 2,
            HEIGHT - 10,
            across.label(),
            (TOP + BOTTOM) / 2,
            up.label()));
    double[] columns = ticks(across, Point::x);
    double[] rows = ticks(up, Point::y);
    drawGrid(svg, columns, rows);
    int index = 0;
    for (Map.Entry<String, List<Point>> curve : curves.entrySet()) {
      StringBuilder path = new StringBuilder();
      for (Point point : curve.getValue()) {
        path.append(Markup.format(" %.1f,%.1f", x(point.x, columns), y(point.y, rows)));
      }
      drawCurve(svg, index++, curve.getKey(), path.toString().strip());
    }
    return svg.append("</svg>\n").toString();
  }

  private void drawGrid(StringBuilder svg, double[] columns, double[] rows) {
    for (double tick : columns) {
      svg.append(
          Markup.format(
              """
              <path d="M%.1f %dV%d" stroke="#e4e4e4"/>\
              <text x="%1$.1f" y="%d" text-anchor="middle">%s</text>
              """,
              x(tick, columns), TOP, BOTTOM, BOTTOM + 18, across.format(tick)));
    }
    for (double tick : rows) {
      svg.append(
          Markup.format(
              """
              <path d="M%d %.1fH%d" stroke="#e4e4e4"/>\
              <text x="%d" y="%2$.1f" dy="4" text-anchor="end">%s</text>
              """,
              LEFT, y(tick, rows), RIGHT, LEFT - 8, up.format(tick)));
    }
  }

  private static void drawCurve(StringBuilder svg, int index, String name, String points) {
    svg.append(
        Markup.format(
            """
            <g fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s">\
            <polyline points="%s"/><path d="M%d %dh26"/></g>
            <text x="%d" y="%5$d" dy="4">%s</text>
            """,
            COLOURS.get(index % COLOURS.size()),
            DASHES.get(index % DASHES.size()),
            points,
            RIGHT + 16,
            TOP + 8 + 22 * index,
            RIGHT + 48,
            name));
  }

  private double[] ticks(Axis axis, ToDoubleFunction<Point> coordinate) {
    DoubleSummaryStatistics range =
        curves.values().stream().flatMap(List::stream).mapToDouble(coordinate).summaryStatistics();
    return range.getCount() == 0 ? axis.ticks(1, 1) : axis.ticks(range.getMin(), range.getMax());
  }

  private double x(double value, double[] ticks) {
    return LEFT + across.share(value, ticks) * (RIGHT - LEFT);
  }

  private double y(double value, double[] ticks) {
    return BOTTOM - up.share(value, ticks) * (BOTTOM - TOP);
  }
}
