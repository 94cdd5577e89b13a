/** Supplies the pictures from which a network learns to double. */
@NullMarked
package org.rbf4j.imaging.internal.examples;

import org.jspecify.annotations.NullMarked;
