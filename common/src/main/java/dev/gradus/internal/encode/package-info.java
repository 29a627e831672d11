/**
 * Turns pages into containers. It reads a source once into a spool, chooses a transform, runs its
 * encoder and measures the error of its layers. Not on the decode path, so it may use threads and
 * files.
 */
@NullMarked
package dev.gradus.internal.encode;

import org.jspecify.annotations.NullMarked;
