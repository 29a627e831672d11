/** The arguments of {@code gradus link}, which {@code gradus bench} shares. */
@NullMarked
package dev.gradus.internal.cli.link;

import org.jspecify.annotations.NullMarked;
