/** Gmsh's MSH files, as nodes and cells. */
@NullMarked
package org.rbf4j.pde.internal.gmsh;

import org.jspecify.annotations.NullMarked;
