/** The command line: one class for each command, a few lines over the library. */
@NullMarked
package org.epifrac.cli;

import org.jspecify.annotations.NullMarked;
