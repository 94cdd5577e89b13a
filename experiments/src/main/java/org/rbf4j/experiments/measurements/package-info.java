/** The measurements that a table holds, made ready to fit. */
@NullMarked
package org.rbf4j.experiments.measurements;

import org.jspecify.annotations.NullMarked;
