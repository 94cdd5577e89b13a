/** What the coordinates of a user's data mean. */
@NullMarked
package org.rbf4j.experiments.coordinates;

import org.jspecify.annotations.NullMarked;
