/** Not part of the API. */
@NullMarked
package org.rbf4j.spark.internal;

import org.jspecify.annotations.NullMarked;
