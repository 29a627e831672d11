/**
 * IIIF Image API 3.0 at level 2, and Presentation 3.0 manifests. This is the one place where the
 * server decodes. Comments cite the sections of the Image API. Uses {@code catalogue} and {@code
 * http}.
 */
@NullMarked
package dev.gradus.internal.server.iiif;

import org.jspecify.annotations.NullMarked;
