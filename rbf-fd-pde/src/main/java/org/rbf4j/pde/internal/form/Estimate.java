package org.rbf4j.pde.internal.form;

import org.rbf4j.core.Point;
import org.rbf4j.core.internal.space.Cloud;

/**
 * The error that the spacing causes.
 *
 * @param largest the largest error to expect anywhere
 * @param source where most of it arises
 * @param nodes the nodes, with three columns: the spacing, the error that arises there, and the order at which it falls
 */
public record Estimate(double largest, Point source, Cloud nodes) {}
