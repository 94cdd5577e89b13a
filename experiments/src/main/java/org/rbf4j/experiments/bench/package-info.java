/** Benchmarks, on JMH, and their peers. */
@NullMarked
package org.rbf4j.experiments.bench;

import org.jspecify.annotations.NullMarked;
