/** Features, the engine and file formats. Not part of the API. */
@NullMarked
package org.rbf4j.learning.internal;

import org.jspecify.annotations.NullMarked;
