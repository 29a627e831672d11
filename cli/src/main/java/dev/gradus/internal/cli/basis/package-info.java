/** {@code gradus basis} and its subcommands; the work is in {@code internal.basis}. */
@NullMarked
package dev.gradus.internal.cli.basis;

import org.jspecify.annotations.NullMarked;
