/**
 * The {@code dost} and {@code dcst} codecs, which docs/codecs/stockwell.md describes. All but the
 * encoder is portable. Pictures must agree to the bit on every platform, so doubles meet only the
 * four basic operations and square roots, and no sum or product has another as its right operand,
 * which a compiler to JavaScript may regroup.
 */
@NullMarked
package dev.gradus.internal.transform.stockwell;

import org.jspecify.annotations.NullMarked;
