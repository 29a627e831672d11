/**
 * What every origin of packets shares: its address and settings, and the fetch that it feeds. The
 * packages {@code wire} and {@code container} implement it.
 */
@NullMarked
package dev.gradus.internal.client.origin;

import org.jspecify.annotations.NullMarked;
