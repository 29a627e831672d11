package dev.gradus.internal.formats.pdf;

import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.graphics.PDXObject;

/** PDFBox's cache of what pages share, without pictures, which would pile up page after page. */
final class FontCache extends DefaultResourceCache {
  @Override
  public void put(COSObject reference, PDXObject picture) {}
}
