/** Evaluates a method on indexed sites, in each of the layouts. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.layout;

import org.jspecify.annotations.NullMarked;
