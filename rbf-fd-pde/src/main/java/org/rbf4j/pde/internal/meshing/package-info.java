/** Fills a solid with a mesh at a given spacing. */
@NullMarked
package org.rbf4j.pde.internal.meshing;

import org.jspecify.annotations.NullMarked;
