package dev.gradus.internal.server;

import dev.gradus.internal.server.cache.PageCache;
import dev.gradus.internal.server.guard.MemoryBudget;
import dev.gradus.internal.server.http.HealthRoute;
import dev.gradus.internal.server.http.MetricsRoute;
import dev.gradus.internal.server.http.Route;
import dev.gradus.internal.server.iiif.IiifRoute;
import dev.gradus.internal.server.viewer.ViewerRoute;
import dev.gradus.internal.server.wire.Services;
import java.util.ArrayList;
import java.util.List;

/** The table of all that a server answers over HTTP. */
final class Routes {
  private Routes() {}

  static List<Route> all(Services services, PageCache cache, MemoryBudget memory) {
    List<Route> routes = new ArrayList<>();
    routes.add(new HealthRoute());
    routes.add(new MetricsRoute(services.monitor().counts(), cache::size));
    routes.add(new IiifRoute(services.library(), memory));
    routes.add(new ViewerRoute());
    return routes;
  }
}
