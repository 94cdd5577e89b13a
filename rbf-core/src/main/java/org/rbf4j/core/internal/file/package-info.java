/** Files that appear whole or not at all, and the container of the binary formats. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.file;

import org.jspecify.annotations.NullMarked;
