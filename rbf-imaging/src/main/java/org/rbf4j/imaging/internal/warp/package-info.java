/** Moves pixels along a map of their sources. */
@NullMarked
package org.rbf4j.imaging.internal.warp;

import org.jspecify.annotations.NullMarked;
