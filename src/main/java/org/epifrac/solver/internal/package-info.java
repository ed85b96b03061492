/** The numerical machinery behind {@code Solver}. Not part of the API. */
@NullMarked
package org.epifrac.solver.internal;

import org.jspecify.annotations.NullMarked;
