/** The steps from a user's point to a user's value. Not part of the API. */
@NullMarked
package org.rbf4j.core.internal.chain;

import org.jspecify.annotations.NullMarked;
