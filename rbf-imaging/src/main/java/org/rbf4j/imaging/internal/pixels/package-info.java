/** Rectangles of samples, as every resampler sees them. */
@NullMarked
package org.rbf4j.imaging.internal.pixels;

import org.jspecify.annotations.NullMarked;
