/** The TIFF format, sample for sample. */
@NullMarked
package org.rbf4j.imaging.internal.tiff;

import org.jspecify.annotations.NullMarked;
