/**
 * RBF-FD solvers in one to three dimensions. State a {@link org.rbf4j.pde.Poisson} or {@link org.rbf4j.pde.Heat}
 * problem on a {@link org.rbf4j.pde.Region}, or on {@link org.rbf4j.pde.Nodes} of your own. Functions passed in may be
 * called from several threads.
 */
@NullMarked
package org.rbf4j.pde;

import org.jspecify.annotations.NullMarked;
