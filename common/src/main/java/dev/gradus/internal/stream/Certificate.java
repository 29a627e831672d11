package dev.gradus.internal.stream;

import dev.gradus.raster.ErrorBound;

/** The measured error of a view's certified picture after its first {@code layers} layers. */
public record Certificate(int layers, ErrorBound bound) {}
