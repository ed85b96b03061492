/** Layout, painting and encoding of figures. Not API. */
@NullMarked
package org.epifrac.figure.internal;

import org.jspecify.annotations.NullMarked;
