/** Small services that every module shares. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal;

import org.jspecify.annotations.NullMarked;
