/**
 * Compares Gradus with the installed peers, on the same files in the same run. Each section prints
 * its tables and adds figures to one summary.
 */
@NullMarked
package dev.gradus.internal.bench.peers;

import org.jspecify.annotations.NullMarked;
