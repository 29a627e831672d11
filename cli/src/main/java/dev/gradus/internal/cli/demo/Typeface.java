package dev.gradus.internal.cli.demo;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** The font that PDFBox ships, drawn as outlines because AWT's text needs fonts installed. */
final class Typeface {
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final TrueTypeFont font;
  private final CmapLookup glyphs;

  Typeface() throws IOException {
    try (InputStream bytes = Objects.requireNonNull(Typeface.class.getResourceAsStream(FONT))) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(bytes));
    }
    glyphs = font.getUnicodeCmapLookup();
  }

  double width(String text, int size) throws IOException {
    double units = 0;
    for (int index = 0; index < text.length(); index++) {
      units += font.getAdvanceWidth(glyphs.getGlyphId(text.charAt(index)));
    }
    return units * size / font.getUnitsPerEm();
  }

  void draw(Graphics2D canvas, String text, int size, double left, int baseline)
      throws IOException {
    double scale = (double) size / font.getUnitsPerEm();
    double x = left;
    for (int index = 0; index < text.length(); index++) {
      int id = glyphs.getGlyphId(text.charAt(index));
      GlyphData glyph = font.getGlyph().getGlyph(id);
      if (glyph != null) {
        AffineTransform place = new AffineTransform(scale, 0, 0, -scale, Math.rint(x), baseline);
        canvas.fill(place.createTransformedShape(glyph.getPath()));
      }
      x += scale * font.getAdvanceWidth(id);
    }
  }
}
