/** The parser, the multiplying out of terms and the compiler. Not API. */
@NullMarked
package org.epifrac.expression.internal;

import org.jspecify.annotations.NullMarked;
