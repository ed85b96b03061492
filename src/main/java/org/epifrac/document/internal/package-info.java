/** The blocks of a document, their renderers and escaping. Not API. */
@NullMarked
package org.epifrac.document.internal;

import org.jspecify.annotations.NullMarked;
