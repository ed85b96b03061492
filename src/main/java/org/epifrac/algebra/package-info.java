/** Exact algebra on expressions: simplifying, factoring and testing identities. */
@NullMarked
package org.epifrac.algebra;

import org.jspecify.annotations.NullMarked;
