/** The PDE that a user's input states. */
@NullMarked
package org.rbf4j.experiments.problem;

import org.jspecify.annotations.NullMarked;
