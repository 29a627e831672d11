/** JPEG 2000 (ITU-T T.800). The boxes and the colour are read here, and JJ2000 decodes tiles. */
@NullMarked
package dev.gradus.internal.formats.jpeg2000;

import org.jspecify.annotations.NullMarked;
