/** JMH benchmarks of the inner loops. Each reports nanoseconds for one bit or one sample. */
@NullMarked
package dev.gradus.internal.bench.micro;

import org.jspecify.annotations.NullMarked;
