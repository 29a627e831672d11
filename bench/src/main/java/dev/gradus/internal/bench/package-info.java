/** The entry point of {@code bench/run}. Each benchmark is a subcommand in a package of its own. */
@NullMarked
package dev.gradus.internal.bench;

import org.jspecify.annotations.NullMarked;
