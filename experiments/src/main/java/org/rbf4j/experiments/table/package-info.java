/** Tables as people save them, and tables that read back exactly. */
@NullMarked
package org.rbf4j.experiments.table;

import org.jspecify.annotations.NullMarked;
