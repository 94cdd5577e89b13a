/** The entry point of {@code rbf}. This module is an application: its flags are stable, and its classes are not API. */
@NullMarked
package org.rbf4j.experiments;

import org.jspecify.annotations.NullMarked;
