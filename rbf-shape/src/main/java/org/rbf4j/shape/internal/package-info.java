/** The selectors. Not part of the API. */
@NullMarked
package org.rbf4j.shape.internal;

import org.jspecify.annotations.NullMarked;
