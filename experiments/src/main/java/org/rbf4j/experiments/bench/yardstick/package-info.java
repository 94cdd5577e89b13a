/** Measures automatic tuning against kriging with the true covariance, on simulated surveys. */
@NullMarked
package org.rbf4j.experiments.bench.yardstick;

import org.jspecify.annotations.NullMarked;
