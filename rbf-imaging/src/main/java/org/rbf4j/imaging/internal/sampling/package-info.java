/** Weights that give a value between pixels, for any resampler. */
@NullMarked
package org.rbf4j.imaging.internal.sampling;

import org.jspecify.annotations.NullMarked;
