/** The codecs, one package each, and the list of them. Their decoding halves are portable. */
@NullMarked
package dev.gradus.internal.transform;

import org.jspecify.annotations.NullMarked;
