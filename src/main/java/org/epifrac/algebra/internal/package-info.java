/** Polynomials, elimination and identity tests behind the analyses. Not API. */
@NullMarked
package org.epifrac.algebra.internal;

import org.jspecify.annotations.NullMarked;
