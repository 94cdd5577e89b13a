/** The solids that a region is made of. */
@NullMarked
package org.rbf4j.pde.internal.geometry;

import org.jspecify.annotations.NullMarked;
