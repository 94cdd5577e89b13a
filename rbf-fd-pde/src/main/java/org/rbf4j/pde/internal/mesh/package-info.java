/** The cells that join a problem's nodes. */
@NullMarked
package org.rbf4j.pde.internal.mesh;

import org.jspecify.annotations.NullMarked;
