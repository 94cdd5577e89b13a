/** The built-in kernels. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
