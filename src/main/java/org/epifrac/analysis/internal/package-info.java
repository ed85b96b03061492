/** Plumbing shared with the packages built on analysis. Not API. */
@NullMarked
package org.epifrac.analysis.internal;

import org.jspecify.annotations.NullMarked;
