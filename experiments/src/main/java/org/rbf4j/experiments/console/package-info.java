/** How a running command meets its user. */
@NullMarked
package org.rbf4j.experiments.console;

import org.jspecify.annotations.NullMarked;
