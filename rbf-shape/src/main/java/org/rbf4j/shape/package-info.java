/**
 * Ways to choose epsilon, {@link org.rbf4j.shape.AutoRbf}, which chooses everything else too, and what rests on a fit:
 * levels, surfaces and motions.
 *
 * <pre>{@code
 * Interpolant heights = AutoRbf.fit(wells, measured);
 * double value = heights.at(1200, 800);
 * double error = heights.deviationAt(1200, 800);
 * }</pre>
 *
 * <p>The condition band, its optimiser and the fallback are from M. Han Veiga, F. Nassajian Mojarrad and F. Nassajian
 * Mojarrad, <i>Learning a robust shape parameter for RBF approximation</i>, arXiv:2408.05081.
 */
@NullMarked
package org.rbf4j.shape;

import org.jspecify.annotations.NullMarked;
