/**
 * Serves the browser viewer, whose files the {@code viewer} module has put in the jar. They hold no
 * content and no names, so they need no token. Uses {@code http}.
 */
@NullMarked
package dev.gradus.internal.server.viewer;

import org.jspecify.annotations.NullMarked;
