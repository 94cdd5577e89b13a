/**
 * The conservative form. Each node has a stencil and a local interpolant, u in a cell is the mean of its corners'
 * interpolants, and each equation is the weak form tested with a node's hat function. The hats sum to one, so heat is
 * conserved.
 */
@NullMarked
package org.rbf4j.pde.internal.weak;

import org.jspecify.annotations.NullMarked;
