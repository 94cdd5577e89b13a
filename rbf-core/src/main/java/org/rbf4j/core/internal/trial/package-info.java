/** Predicts sites that are withheld. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.trial;

import org.jspecify.annotations.NullMarked;
