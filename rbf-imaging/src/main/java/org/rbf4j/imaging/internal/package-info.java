/** Pixel access, resampling and file handling. Not part of the API. */
@NullMarked
package org.rbf4j.imaging.internal;

import org.jspecify.annotations.NullMarked;
