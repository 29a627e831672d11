/**
 * What a client holds of pages: an append-only log for each, kept in a bounded folder between runs
 * or in a temporary file for one. It uses the stream's {@code PacketStore} and nothing of the
 * network.
 */
@NullMarked
package dev.gradus.internal.client.cache;

import org.jspecify.annotations.NullMarked;
