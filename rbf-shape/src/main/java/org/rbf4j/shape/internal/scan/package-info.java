/** Making a scan's points fit to be interpolated. */
@NullMarked
package org.rbf4j.shape.internal.scan;

import org.jspecify.annotations.NullMarked;
