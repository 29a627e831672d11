/**
 * The track that says where each large cell has its extremes, which spares most queries the
 * samples. Portable; uses {@code codec} and {@code page}.
 */
@NullMarked
package dev.gradus.internal.transform.places;

import org.jspecify.annotations.NullMarked;
