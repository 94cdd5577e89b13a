/** The commands. */
@NullMarked
package org.rbf4j.experiments.cli;

import org.jspecify.annotations.NullMarked;
