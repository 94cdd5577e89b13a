/** Keeps a training's result safe while it runs. */
@NullMarked
package org.rbf4j.experiments.training;

import org.jspecify.annotations.NullMarked;
