package dev.gradus.internal.measure;

import dev.gradus.internal.formats.OutputFormat;
import dev.gradus.raster.PageSource;
import java.util.Base64;
import java.util.List;

/** A report as one HTML file that loads nothing and runs no script. */
public final class WebPage {
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <title>%s</title>
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff;
        max-width: 1560px; margin: 2em auto; padding: 0 1em }
      h2 { margin-top: 2em; overflow-wrap: anywhere }
      svg { max-width: 100%% }
      .wide { display: flex; gap: 8px; overflow-x: auto; margin-bottom: 1em }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap }
      th, td { padding: 3px 10px; border-bottom: 1px solid #ddd; text-align: right }
      th:first-child, td:first-child { text-align: left }
      figure { margin: 0; font-size: 13px }
      img { display: block; outline: 1px solid #ddd; outline-offset: -1px }
      </style>
      <h1>%1$s</h1>
      """;

  private final StringBuilder html;

  /** One picture of a filmstrip. */
  public static final class Frame {
    private final String caption;
    private final String source;

    /** A frame that shows a page of at most 8 bits a sample. */
    public Frame(String caption, PageSource picture) {
      this.caption = caption;
      this.source = Base64.getEncoder().encodeToString(OutputFormat.PNG.toBytes(picture));
    }
  }

  public WebPage(String title) {
    html = new StringBuilder(Markup.format(HEAD, title));
  }

  public void heading(String text) {
    html.append(Markup.format("<h2>%s</h2>\n", text));
  }

  public void paragraph(String text) {
    html.append(Markup.format("<p>%s</p>\n", text));
  }

  public void table(Table table) {
    html.append("<div class=\"wide\"><table>\n");
    String cell = "th";
    for (List<String> row : table.rows()) {
      html.append("<tr>");
      for (String text : row) {
        html.append(Markup.format("<%s>%s</%1$s>", cell, text));
      }
      html.append("</tr>\n");
      cell = "td";
    }
    html.append("</table></div>\n");
  }

  public void chart(Chart chart) {
    html.append(chart.toSvg());
  }

  public void filmstrip(String name, List<Frame> frames) {
    html.append(Markup.format("<h3>%s</h3>\n<div class=\"wide\">\n", name));
    for (Frame frame : frames) {
      html.append(
          Markup.format(
              """
              <figure><img alt="%s, %s" src="data:image/png;base64,%s">\
              <figcaption>%2$s</figcaption></figure>
              """,
              name, frame.caption, frame.source));
    }
    html.append("</div>\n");
  }

  @Override
  public String toString() {
    return html + "</html>\n";
  }
}
