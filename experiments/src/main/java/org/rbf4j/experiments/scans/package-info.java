/** Reading scanned points with their normals. */
@NullMarked
package org.rbf4j.experiments.scans;

import org.jspecify.annotations.NullMarked;
