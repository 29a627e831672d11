/** The benchmark of a picture that is many times larger than the heap. */
@NullMarked
package dev.gradus.internal.bench.giant;

import org.jspecify.annotations.NullMarked;
