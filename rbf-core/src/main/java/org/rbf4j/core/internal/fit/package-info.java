/** The interpolant as users hold it. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.fit;

import org.jspecify.annotations.NullMarked;
