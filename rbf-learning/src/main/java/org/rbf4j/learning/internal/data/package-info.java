/** Labelled stencils: how they are drawn, and their file. */
@NullMarked
package org.rbf4j.learning.internal.data;

import org.jspecify.annotations.NullMarked;
