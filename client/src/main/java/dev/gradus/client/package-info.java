/**
 * The client library. A {@link dev.gradus.client.GradusClient} opens a {@link
 * dev.gradus.client.Document}; a {@link dev.gradus.client.ViewRequest} on it starts a {@link
 * dev.gradus.client.Transfer}, which gives ever better {@link dev.gradus.client.Refinement}s.
 * Failures are {@link dev.gradus.GradusException}s whose message is fit to show to a user.
 */
@NullMarked
package dev.gradus.client;

import org.jspecify.annotations.NullMarked;
