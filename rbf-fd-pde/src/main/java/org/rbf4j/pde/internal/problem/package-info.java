/** A problem as its user stated it. */
@NullMarked
package org.rbf4j.pde.internal.problem;

import org.jspecify.annotations.NullMarked;
