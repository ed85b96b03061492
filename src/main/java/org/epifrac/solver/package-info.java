/** Solving a model under a derivative: the solvers, their solutions, and studies of their error. */
@NullMarked
package org.epifrac.solver;

import org.jspecify.annotations.NullMarked;
