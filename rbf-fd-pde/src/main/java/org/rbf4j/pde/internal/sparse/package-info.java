/** Sparse matrices, and the iterative solver for them. */
@NullMarked
package org.rbf4j.pde.internal.sparse;

import org.jspecify.annotations.NullMarked;
