/** The weighted-median dyadic decomposition. Uses {@code dyadic}. */
@NullMarked
package dev.gradus.internal.transform.median;

import org.jspecify.annotations.NullMarked;
