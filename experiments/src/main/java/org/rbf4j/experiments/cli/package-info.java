/** The commands, with their flags. */
@NullMarked
package org.rbf4j.experiments.cli;

import org.jspecify.annotations.NullMarked;
