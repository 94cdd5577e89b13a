/** A network on PyTorch: its weights, its answers and its training. */
@NullMarked
package org.rbf4j.learning.internal.engine;

import org.jspecify.annotations.NullMarked;
