/** The paper's experiments, each a short program over the public API. */
@NullMarked
package org.rbf4j.experiments.paper;

import org.jspecify.annotations.NullMarked;
