/** Triangles and tetrahedra on the nodes of a problem, and integration over them. */
@NullMarked
package org.rbf4j.pde.internal.mesh;

import org.jspecify.annotations.NullMarked;
