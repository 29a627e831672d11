/**
 * The server under load and under SIGKILL. Each benchmark starts its own server processes on
 * loopback, and aims at nothing else.
 */
@NullMarked
package dev.gradus.internal.bench.load;

import org.jspecify.annotations.NullMarked;
