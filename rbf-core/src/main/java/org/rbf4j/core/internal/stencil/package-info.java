/** The stencil pipeline: gather nodes, select a shape, factorise, solve. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.stencil;

import org.jspecify.annotations.NullMarked;
