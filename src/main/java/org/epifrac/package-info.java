/** Epidemic models with fractional derivatives. Start from {@link org.epifrac.Epifrac}. */
@NullMarked
package org.epifrac;

import org.jspecify.annotations.NullMarked;
