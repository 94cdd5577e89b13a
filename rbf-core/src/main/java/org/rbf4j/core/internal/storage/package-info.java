/** The file of an interpolant. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.storage;

import org.jspecify.annotations.NullMarked;
