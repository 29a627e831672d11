package dev.gradus.raster;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a page carries besides its samples. It can be large, so it follows the first picture.
 *
 * @param iccProfile the ICC profile, or no bytes
 * @param note what was done to the source's samples, such as "converted from CMYK to sRGB", or ""
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record Metadata(byte[] iccProfile, @Nullable Georeference georeference, String note) {
  public static final Metadata NONE = new Metadata(new byte[0], null, "");

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Metadata metadata
        && Arrays.equals(iccProfile, metadata.iccProfile)
        && Objects.equals(georeference, metadata.georeference)
        && note.equals(metadata.note);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(iccProfile), georeference, note);
  }
}
