/** Fields as pictures, and as files for other programs. */
@NullMarked
package org.rbf4j.experiments.output;

import org.jspecify.annotations.NullMarked;
