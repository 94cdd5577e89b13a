/** Takes a stated problem to its solution, in whichever form suits it. */
@NullMarked
package org.rbf4j.pde.internal.solver;

import org.jspecify.annotations.NullMarked;
