package dev.gradus.internal.server.cache;

import dev.gradus.internal.container.StoredPage;

/**
 * An entry of the cache.
 *
 * @param pages how many pages the whole document has
 */
public record CachedPage(StoredPage page, int pages) {}
