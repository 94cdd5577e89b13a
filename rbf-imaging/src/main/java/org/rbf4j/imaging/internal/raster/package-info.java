/** What the samples of a BufferedImage mean. */
@NullMarked
package org.rbf4j.imaging.internal.raster;

import org.jspecify.annotations.NullMarked;
