/** Rasters as values on a map. Not part of the API. */
@NullMarked
package org.rbf4j.imaging.internal.grid;

import org.jspecify.annotations.NullMarked;
