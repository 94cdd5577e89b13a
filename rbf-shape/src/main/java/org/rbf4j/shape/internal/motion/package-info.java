/** One smooth field that moves space with some sites. Not part of the API. */
@NullMarked
package org.rbf4j.shape.internal.motion;

import org.jspecify.annotations.NullMarked;
