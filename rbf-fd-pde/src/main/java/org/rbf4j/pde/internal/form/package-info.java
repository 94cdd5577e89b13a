/** What every discrete form of a problem gives to the solvers. */
@NullMarked
package org.rbf4j.pde.internal.form;

import org.jspecify.annotations.NullMarked;
