/** Takes an interpolant through its queries to a file. */
@NullMarked
package org.rbf4j.experiments.evaluation;

import org.jspecify.annotations.NullMarked;
