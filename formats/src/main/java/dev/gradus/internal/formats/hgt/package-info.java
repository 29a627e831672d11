/** SRTM height tiles, bare or zipped. */
@NullMarked
package dev.gradus.internal.formats.hgt;

import org.jspecify.annotations.NullMarked;
