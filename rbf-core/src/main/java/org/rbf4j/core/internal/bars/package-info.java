/** The error bars of a fit. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.bars;

import org.jspecify.annotations.NullMarked;
