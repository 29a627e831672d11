package dev.gradus.internal.server.wire;

import dev.gradus.internal.server.catalogue.Catalogue;
import dev.gradus.internal.server.catalogue.Library;
import dev.gradus.internal.server.guard.Gate;
import dev.gradus.internal.server.guard.Threads;
import dev.gradus.internal.server.monitor.Monitor;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What all sessions of a server share.
 *
 * @param viewMemory the pool of their {@link Reservation}s
 */
public record Services(
    Catalogue catalogue,
    Library library,
    Recordings recordings,
    AtomicLong viewMemory,
    Gate gate,
    Threads threads,
    Monitor monitor) {}
