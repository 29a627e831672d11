/** The types that every part of Gradus shares: its exceptions and the names of its transforms. */
@NullMarked
package dev.gradus;

import org.jspecify.annotations.NullMarked;
