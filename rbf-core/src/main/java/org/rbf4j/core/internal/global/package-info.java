/** One system over all the sites, solved by iteration where it is too large to factorise. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.global;

import org.jspecify.annotations.NullMarked;
