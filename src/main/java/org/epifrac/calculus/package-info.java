/**
 * Fractional derivatives as values, and the Mittag-Leffler function that solves their linear case.
 */
@NullMarked
package org.epifrac.calculus;

import org.jspecify.annotations.NullMarked;
