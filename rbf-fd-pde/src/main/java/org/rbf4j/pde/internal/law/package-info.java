/** Calculus on a user's function of u. */
@NullMarked
package org.rbf4j.pde.internal.law;

import org.jspecify.annotations.NullMarked;
