package dev.gradus.internal.server.iiif;

import dev.gradus.internal.stream.View;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The {@code info.json} of a page (section 5). */
final class ImageInformation {
  static final String CONTEXT = "http://iiif.io/api/image/3/context.json";

  private static final int TILE_SIDE = 512;
  private static final int SMALLEST_SIDE = 64;

  private ImageInformation() {}

  static JsonLd of(Identifier identifier, PageInfo page, String base) {
    List<String> qualities =
        page.format().channels() >= 3
            ? List.of("color", "gray", "bitonal")
            : List.of("gray", "bitonal");
    List<Integer> scaleFactors =
        IntStream.rangeClosed(0, View.levelToFit(page.bounds(), TILE_SIDE))
            .mapToObj(level -> 1 << level)
            .toList();
    return JsonLd.resource(identifier.url(base), "ImageService3")
        .with("protocol", "http://iiif.io/api/image")
        .with("profile", "level2")
        .size(page.width(), page.height())
        .with("maxWidth", Size.MAX_SIDE)
        .with("maxHeight", Size.MAX_SIDE)
        .with("maxArea", Size.MAX_AREA)
        .with("sizes", sizes(page.bounds()))
        .with(
            "tiles",
            List.of(new JsonLd().size(TILE_SIDE, TILE_SIDE).with("scaleFactors", scaleFactors)))
        .with("extraQualities", qualities)
        .with("extraFeatures", List.of("canonicalLinkHeader", "mirroring", "profileLinkHeader"))
        .with(
            "partOf",
            List.of(
                JsonLd.resource(identifier.manifestUrl(base), "Manifest")
                    .label(identifier.name())));
  }

  /** The sizes of the levels, which need no scaling, smallest first. */
  private static List<JsonLd> sizes(Region page) {
    List<JsonLd> sizes = new ArrayList<>();
    for (int level = View.levelToFit(page, 2 * SMALLEST_SIDE); level >= 0; level--) {
      Region picture = page.coarser(level);
      if (new Size(picture.width(), picture.height()).isWithinLimits()) {
        sizes.add(new JsonLd().size(picture.width(), picture.height()));
      }
    }
    return sizes;
  }
}
