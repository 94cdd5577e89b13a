/** Quadratic finite elements, in which the error of a solution is solved for. */
@NullMarked
package org.rbf4j.pde.internal.quadratic;

import org.jspecify.annotations.NullMarked;
