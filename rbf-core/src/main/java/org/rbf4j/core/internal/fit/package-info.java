/** The three layouts of an interpolant, its validation and its file. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.fit;

import org.jspecify.annotations.NullMarked;
