/**
 * JPEG (ITU-T T.81), in and out, by rows. ImageIO's decoder holds the whole picture and refuses
 * arithmetic coding and 12 bits; this one streams, and rounds as libjpeg does.
 */
@NullMarked
package dev.gradus.internal.formats.jpeg;

import org.jspecify.annotations.NullMarked;
