/** What the imaging module can say in a notice. Not part of the API. */
@NullMarked
package org.rbf4j.imaging.internal;

import org.jspecify.annotations.NullMarked;
