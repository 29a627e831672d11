/**
 * The sample documents of {@code gradus demo}. They are computed, so the jar carries no pictures,
 * and they need neither a display nor installed fonts.
 */
@NullMarked
package dev.gradus.internal.cli.demo;

import org.jspecify.annotations.NullMarked;
