/** The fax codes of ITU-T T.4 and T.6, as TIFF and PDF use them. */
@NullMarked
package dev.gradus.internal.formats.fax;

import org.jspecify.annotations.NullMarked;
