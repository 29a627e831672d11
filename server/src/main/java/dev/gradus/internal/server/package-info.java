/**
 * The daemon. {@link dev.gradus.internal.server.Server} puts the packages below together, and finds
 * out for each connection whether it speaks TLS, HTTP or frames.
 */
@NullMarked
package dev.gradus.internal.server;

import org.jspecify.annotations.NullMarked;
