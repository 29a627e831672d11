/**
 * Scores pictures and presents the scores as tables, charts and web pages. It serves {@code gradus
 * bench} and the bench module, and knows nothing of transforms or transport.
 */
@NullMarked
package dev.gradus.internal.measure;

import org.jspecify.annotations.NullMarked;
