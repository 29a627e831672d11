/**
 * What {@code gradus bench} does: it streams a page from a real server through a simulated link.
 * Time and quality are measured apart, so that scoring pictures never slows a transfer: one
 * download shows when each byte arrives, and others, cut short, show what so many bytes give.
 */
@NullMarked
package dev.gradus.internal.bandwidth;

import org.jspecify.annotations.NullMarked;
