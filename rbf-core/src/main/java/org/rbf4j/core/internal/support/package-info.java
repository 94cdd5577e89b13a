/** Small helpers for text, files and limits of size. Every module may use them, and the apps too. */
@NullMarked
package org.rbf4j.core.internal.support;

import org.jspecify.annotations.NullMarked;
