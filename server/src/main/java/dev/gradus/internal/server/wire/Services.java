package dev.gradus.internal.server.wire;

import dev.gradus.internal.server.catalogue.Catalogue;
import dev.gradus.internal.server.catalogue.Library;
import dev.gradus.internal.server.guard.Gate;
import dev.gradus.internal.server.guard.Threads;
import dev.gradus.internal.server.monitor.Monitor;

/** What all sessions of a server share. */
public record Services(
    Catalogue catalogue,
    Library library,
    Plans plans,
    Recordings recordings,
    Gate gate,
    Threads threads,
    Monitor monitor) {}
