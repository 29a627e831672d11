/**
 * A session with one document: it finds the document's origin, fetches views from it with retries,
 * and paints what is held. The public types of {@code dev.gradus.client} are built on it.
 */
@NullMarked
package dev.gradus.internal.client;

import org.jspecify.annotations.NullMarked;
