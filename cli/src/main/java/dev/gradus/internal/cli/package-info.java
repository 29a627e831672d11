/**
 * The {@code gradus} command: arguments in, results and one-line errors out. The work itself is
 * done by the other modules.
 */
@NullMarked
package dev.gradus.internal.cli;

import org.jspecify.annotations.NullMarked;
