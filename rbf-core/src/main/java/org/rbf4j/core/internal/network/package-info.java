/** Holds trained networks as plain numbers, which run with no engine. */
@NullMarked
package org.rbf4j.core.internal.network;

import org.jspecify.annotations.NullMarked;
