/** Neighbour search and other geometry of point sets. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.space;

import org.jspecify.annotations.NullMarked;
