/** Enlarges an image whose pixels are means over their squares. */
@NullMarked
package org.rbf4j.imaging.internal.area;

import org.jspecify.annotations.NullMarked;
