package dev.gradus.internal.cli;

import dev.gradus.client.Picture;
import dev.gradus.client.Refinement;
import dev.gradus.internal.formats.pixels.Georeferences;
import dev.gradus.raster.Metadata;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.Raster;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** A view's picture as a file holds it: georeferenced for its own region and level. */
record PlacedPicture(Picture picture, Refinement view, DoubleConsumer progress)
    implements PageSource {
  @Override
  public PageInfo info() {
    return picture.info();
  }

  @Override
  public Metadata metadata() {
    return Georeferences.forView(picture.metadata(), view.region(), view.level());
  }

  @Override
  public void read(Consumer<Raster> sink) {
    picture.read(
        stripe -> {
          sink.accept(stripe);
          progress.accept((double) stripe.region().bottom() / info().height());
        });
  }
}
