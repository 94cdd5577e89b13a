package org.rbf4j.learning.internal.data;

import org.rbf4j.core.Points;

/** A stencil with the epsilon that it should get. */
public record Labelled(Points nodes, double epsilon) {}
