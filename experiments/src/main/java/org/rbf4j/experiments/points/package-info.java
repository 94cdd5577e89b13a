/** Tables that list points for a command other than a fit. */
@NullMarked
package org.rbf4j.experiments.points;

import org.jspecify.annotations.NullMarked;
