/**
 * What keeps a server safe on the open internet: tokens, origins, limits, and the exception that
 * turns a request down. Uses no other package of the server.
 */
@NullMarked
package dev.gradus.internal.server.guard;

import org.jspecify.annotations.NullMarked;
