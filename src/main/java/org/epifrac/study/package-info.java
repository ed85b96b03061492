/**
 * How a model's results depend on its parameters, initial values and orders: sweeps, maps and
 * global sensitivity. Everything starts from a {@link org.epifrac.study.Study}.
 */
@NullMarked
package org.epifrac.study;

import org.jspecify.annotations.NullMarked;
