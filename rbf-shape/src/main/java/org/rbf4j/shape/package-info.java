/**
 * Ways to choose epsilon, and {@link org.rbf4j.shape.AutoRbf}, which chooses everything else too.
 *
 * <p>The condition band, its optimiser and the fallback are from M. Han Veiga, F. Nassajian Mojarrad and F. Nassajian
 * Mojarrad, <i>Learning a robust shape parameter for RBF approximation</i>, arXiv:2408.05081.
 */
@NullMarked
package org.rbf4j.shape;

import org.jspecify.annotations.NullMarked;
