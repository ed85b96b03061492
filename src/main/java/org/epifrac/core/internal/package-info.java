/** Progress, threads and text handling shared by the other packages. Not API. */
@NullMarked
package org.epifrac.core.internal;

import org.jspecify.annotations.NullMarked;
