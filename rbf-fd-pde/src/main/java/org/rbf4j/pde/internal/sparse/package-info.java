/** Solves large sparse systems. */
@NullMarked
package org.rbf4j.pde.internal.sparse;

import org.jspecify.annotations.NullMarked;
