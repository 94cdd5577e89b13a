/**
 * Kernels, points, interpolants and operator weights.
 *
 * <p>Start from {@link org.rbf4j.core.Rbf}, the recipe that states a method. Bad input is refused with an
 * {@link java.lang.IllegalArgumentException} that names the cause. Packages named {@code internal} are not part of the
 * API.
 */
@NullMarked
package org.rbf4j.core;

import org.jspecify.annotations.NullMarked;
