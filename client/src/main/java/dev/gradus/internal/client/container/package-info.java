/**
 * Documents that are plain {@code .gradus} files, on disk or on any web server. The client runs the
 * scheduler itself here, so they stream exactly as a Gradus server's do.
 */
@NullMarked
package dev.gradus.internal.client.container;

import org.jspecify.annotations.NullMarked;
