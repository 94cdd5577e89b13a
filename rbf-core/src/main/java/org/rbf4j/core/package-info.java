/**
 * Kernels, points, interpolants and operator weights.
 *
 * <pre>{@code
 * Points sites = Points.of(new double[][] {{0, 0}, {1, 0}, {0, 1}, {1, 1}});
 * Interpolant fit = Rbf.of(Kernels.polyharmonic(2)).fit(sites, new double[] {0, 1, 1, 3});
 * double middle = fit.at(0.5, 0.5);
 * }</pre>
 *
 * <p>Start from {@link org.rbf4j.core.Rbf}, the recipe that states a method. Lengths and values are in any units of
 * yours, and indices count from 0. Bad input is refused with an {@link java.lang.IllegalArgumentException} that names
 * the cause. Packages named {@code internal} are not part of the API.
 */
@NullMarked
package org.rbf4j.core;

import org.jspecify.annotations.NullMarked;
