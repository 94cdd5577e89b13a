/** Automatic tuning. Not part of the API. */
@NullMarked
package org.rbf4j.shape.internal.tuning;

import org.jspecify.annotations.NullMarked;
