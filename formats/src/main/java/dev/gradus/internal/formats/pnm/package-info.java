/** The Netpbm formats PBM, PGM, PPM and PAM, in and out, by rows and without AWT. */
@NullMarked
package dev.gradus.internal.formats.pnm;

import org.jspecify.annotations.NullMarked;
