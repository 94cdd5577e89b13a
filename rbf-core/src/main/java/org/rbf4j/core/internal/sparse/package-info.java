/** Sparse matrices and their iterative solver. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.sparse;

import org.jspecify.annotations.NullMarked;
