/**
 * The codec for black-and-white pages, which docs/codecs/pseudowavelet.md specifies. All but the
 * encoder and the choice of basis is portable.
 */
@NullMarked
package dev.gradus.internal.transform.pseudowavelet;

import org.jspecify.annotations.NullMarked;
