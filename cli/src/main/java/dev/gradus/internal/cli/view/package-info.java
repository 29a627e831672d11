/**
 * What {@code gradus view} needs besides a server: a relay that serves the viewer on this machine
 * and passes its requests on to a remote source, and a copy of the viewer for static hosting.
 */
@NullMarked
package dev.gradus.internal.cli.view;

import org.jspecify.annotations.NullMarked;
