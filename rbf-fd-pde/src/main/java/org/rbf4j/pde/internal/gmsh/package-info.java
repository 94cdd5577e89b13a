/** Reads Gmsh's MSH files. */
@NullMarked
package org.rbf4j.pde.internal.gmsh;

import org.jspecify.annotations.NullMarked;
