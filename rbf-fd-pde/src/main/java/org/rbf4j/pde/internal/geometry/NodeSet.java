package org.rbf4j.pde.internal.geometry;

import java.util.List;
import org.rbf4j.core.internal.space.Cloud;

/** Distinct nodes, and what is known of those on the boundary. */
public record NodeSet(Cloud cloud, List<Node> boundary) {}
