/** The arguments of {@code gradus bench}. */
@NullMarked
package dev.gradus.internal.cli.bench;

import org.jspecify.annotations.NullMarked;
