/**
 * RBF-FD solvers in one to three dimensions.
 *
 * <pre>{@code
 * Box plate = Box.of(Point.of(0, 0), Point.of(2, 1));
 * Solution u = Poisson.on(plate)
 *         .dirichlet(plate.lower(0), p -> 100)
 *         .convection(plate.upper(1), (p, t) -> 5, p -> 20)
 *         .insulatedElsewhere()
 *         .solve(Spacing.forTolerance(1e-3));
 * }</pre>
 *
 * <p>State a {@link org.rbf4j.pde.Poisson} or {@link org.rbf4j.pde.Heat} problem on a {@link org.rbf4j.pde.Region}, or
 * on {@link org.rbf4j.pde.Nodes} of your own. Any consistent units will do, but radiation needs SI: W/(m K) for a
 * conductivity, J/(m³ K) for a capacity, W/m³ for a source and W/m² for a flux. In the plane, heat is per unit of
 * depth. Functions passed in may be called from several threads, and a problem is checked when it is solved.
 */
@NullMarked
package org.rbf4j.pde;

import org.jspecify.annotations.NullMarked;
