/**
 * Sockets, TLS, proxies and the framings on top of them. It uses blocking JDK sockets, which start
 * faster than an event loop and let every byte received be counted and capped.
 */
@NullMarked
package dev.gradus.internal.client.net;

import org.jspecify.annotations.NullMarked;
