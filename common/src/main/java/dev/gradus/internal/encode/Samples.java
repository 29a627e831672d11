package dev.gradus.internal.encode;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;

/** A picture that can be read in any order, from any thread. */
public interface Samples {
  Region bounds();

  int channels();

  /** A new raster with the samples of a window within the bounds. */
  Raster read(Region window);
}
