/** The places at which an interpolant is wanted. */
@NullMarked
package org.rbf4j.experiments.queries;

import org.jspecify.annotations.NullMarked;
