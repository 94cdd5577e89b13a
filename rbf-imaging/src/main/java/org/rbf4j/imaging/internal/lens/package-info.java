/** The formulas by which lenses distort. */
@NullMarked
package org.rbf4j.imaging.internal.lens;

import org.jspecify.annotations.NullMarked;
