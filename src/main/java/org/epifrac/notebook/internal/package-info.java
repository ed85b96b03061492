/** The kernel, its installation, and running and exporting notebooks. Not API. */
@NullMarked
package org.epifrac.notebook.internal;

import org.jspecify.annotations.NullMarked;
