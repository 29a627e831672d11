/** Samples in memory and what is known about a page. Uses nothing but the root package. */
@NullMarked
package dev.gradus.raster;

import org.jspecify.annotations.NullMarked;
