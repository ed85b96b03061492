/** Formulas as trees: parsed, differentiated, printed and evaluated. */
@NullMarked
package org.epifrac.expression;

import org.jspecify.annotations.NullMarked;
