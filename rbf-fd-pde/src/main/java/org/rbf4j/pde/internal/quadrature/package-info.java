/** Integration over cells, up to the true wall. */
@NullMarked
package org.rbf4j.pde.internal.quadrature;

import org.jspecify.annotations.NullMarked;
