/** Epifrac inside Jupyter. This is the only package that knows about IJava. */
@NullMarked
package org.epifrac.notebook;

import org.jspecify.annotations.NullMarked;
