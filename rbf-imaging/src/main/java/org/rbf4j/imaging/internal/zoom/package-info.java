/** Resizes an image by the route that suits the change of size. */
@NullMarked
package org.rbf4j.imaging.internal.zoom;

import org.jspecify.annotations.NullMarked;
