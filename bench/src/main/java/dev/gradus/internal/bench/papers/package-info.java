/** Reruns the experiments of the four papers, on whole pictures and without any coding. */
@NullMarked
package dev.gradus.internal.bench.papers;

import org.jspecify.annotations.NullMarked;
