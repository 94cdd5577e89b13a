/** Linear algebra on plain arrays. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.algebra;

import org.jspecify.annotations.NullMarked;
