/** What a network sees of a stencil. */
@NullMarked
package org.rbf4j.learning.internal.features;

import org.jspecify.annotations.NullMarked;
