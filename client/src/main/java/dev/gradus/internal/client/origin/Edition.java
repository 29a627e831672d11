package dev.gradus.internal.client.origin;

/**
 * What an origin says of a whole document when it opens a page.
 *
 * @param revision changes when a document of several pages is replaced
 */
public record Edition(int pages, long revision) {}
