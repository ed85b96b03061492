/** What every layer shares: the errors that users see, and warnings. */
@NullMarked
package org.epifrac.core;

import org.jspecify.annotations.NullMarked;
