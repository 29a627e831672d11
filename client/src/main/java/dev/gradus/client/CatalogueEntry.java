package dev.gradus.client;

/**
 * A document or a folder on a server.
 *
 * @param name its path from the served folder
 * @param isFolder whether it holds other entries
 * @param size the bytes of a document's source file
 */
public record CatalogueEntry(String name, boolean isFolder, long size) {}
