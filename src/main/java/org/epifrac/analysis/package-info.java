/** What follows from a model's equations alone: R0, equilibria, stability, bounds, sensitivity. */
@NullMarked
package org.epifrac.analysis;

import org.jspecify.annotations.NullMarked;
