/** The catalogue of what a solution can say. The packages below this one do the work. */
@NullMarked
package org.rbf4j.pde.internal;

import org.jspecify.annotations.NullMarked;
