/** Turns image files of any format into images, or back. */
@NullMarked
package org.rbf4j.imaging.internal.codec;

import org.jspecify.annotations.NullMarked;
