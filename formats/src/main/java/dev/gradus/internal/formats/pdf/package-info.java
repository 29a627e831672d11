/**
 * PDF (ISO 32000-1), in and out. PDFBox parses files and renders pages; the pictures of scanned
 * pages go through Gradus's own decoders, so that they keep their samples.
 */
@NullMarked
package dev.gradus.internal.formats.pdf;

import org.jspecify.annotations.NullMarked;
