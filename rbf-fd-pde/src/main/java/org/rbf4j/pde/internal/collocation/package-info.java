/** The equation stated at each node, as in the paper, with a ghost node for each condition on du/dn. */
@NullMarked
package org.rbf4j.pde.internal.collocation;

import org.jspecify.annotations.NullMarked;
