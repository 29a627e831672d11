/** What the JVM plugs into the portable code: threads and files. */
@NullMarked
package dev.gradus.internal.platform;

import org.jspecify.annotations.NullMarked;
