/**
 * The client's side of the protocol in docs/protocol.md, over TCP or WebSocket. It is the only part
 * of the client that speaks protobuf.
 */
@NullMarked
package dev.gradus.internal.client.wire;

import org.jspecify.annotations.NullMarked;
