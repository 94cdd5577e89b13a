/** Interpolation on Spark, for surveys that outgrow one machine. Start with {@link org.rbf4j.spark.RbfRegressor}. */
@NullMarked
package org.rbf4j.spark;

import org.jspecify.annotations.NullMarked;
