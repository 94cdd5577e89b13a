/** Solids, their faces, and the placing of nodes. Not part of the API. */
@NullMarked
package org.rbf4j.pde.internal.geometry;

import org.jspecify.annotations.NullMarked;
