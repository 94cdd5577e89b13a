/** Discretisation and time stepping. Not part of the API. */
@NullMarked
package org.rbf4j.pde.internal;

import org.jspecify.annotations.NullMarked;
