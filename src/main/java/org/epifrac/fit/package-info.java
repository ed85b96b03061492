/**
 * Models against data: {@link Comparison} measures a given solution, and {@link Fitting} estimates
 * parameters, initial values and orders, with intervals.
 */
@NullMarked
package org.epifrac.fit;

import org.jspecify.annotations.NullMarked;
