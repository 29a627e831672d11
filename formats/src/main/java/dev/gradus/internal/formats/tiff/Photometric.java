package dev.gradus.internal.formats.tiff;

import dev.gradus.internal.formats.ifd.Directory;
import dev.gradus.internal.formats.ifd.Tag;
import java.io.IOException;

/** The values of the PhotometricInterpretation tag. */
final class Photometric {
  static final int WHITE_IS_ZERO = 0;
  static final int BLACK_IS_ZERO = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;
  static final int MASK = 4;
  static final int SEPARATED = 5;
  static final int YCBCR = 6;
  static final int CIE_LAB = 8;
  static final int ICC_LAB = 9;

  private Photometric() {}

  /** A directory's value, or where the tag is missing what its writer will have meant. */
  static int of(Directory tags) throws IOException {
    int guess = BLACK_IS_ZERO;
    if (tags.number(Tag.SAMPLES_PER_PIXEL, 1) >= 3) {
      guess = RGB;
    } else if (tags.has(Tag.COLOR_MAP)) {
      guess = PALETTE;
    } else if (tags.number(Tag.BITS_PER_SAMPLE, 1) == 1) {
      guess = WHITE_IS_ZERO;
    }
    return (int) tags.number(Tag.PHOTOMETRIC, guess);
  }
}
