/** A compartmental model and its file format. */
@NullMarked
package org.epifrac.model;

import org.jspecify.annotations.NullMarked;
