/**
 * The codec of every transform that splits a picture into a half-size picture and three bands of
 * integer details: bit planes in order of benefit, under a trained context model. A transform plugs
 * in as a {@link dev.gradus.internal.transform.dyadic.Decomposition}. docs/codecs/dyadic.md has the
 * format.
 */
@NullMarked
package dev.gradus.internal.transform.dyadic;

import org.jspecify.annotations.NullMarked;
