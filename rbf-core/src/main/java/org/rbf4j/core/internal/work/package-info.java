/** Runs long work on several threads. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.work;

import org.jspecify.annotations.NullMarked;
