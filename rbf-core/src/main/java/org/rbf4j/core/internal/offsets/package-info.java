/** Levels the groups of a survey. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.offsets;

import org.jspecify.annotations.NullMarked;
