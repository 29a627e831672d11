/**
 * From held packets to pictures, and to the bound on their error. Portable; uses the codecs and
 * {@code stream}.
 */
@NullMarked
package dev.gradus.internal.render;

import org.jspecify.annotations.NullMarked;
