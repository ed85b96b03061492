/**
 * Figures fit for a paper. {@link org.epifrac.figure.Figure} is the general, immutable figure; the
 * other classes draw the library's results on it.
 */
@NullMarked
package org.epifrac.figure;

import org.jspecify.annotations.NullMarked;
