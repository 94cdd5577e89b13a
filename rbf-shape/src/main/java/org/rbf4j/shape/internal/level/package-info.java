/** Tracing where a function equals a level. */
@NullMarked
package org.rbf4j.shape.internal.level;

import org.jspecify.annotations.NullMarked;
