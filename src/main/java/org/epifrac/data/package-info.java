/** Observed series: read from users' files with {@link DataFile}, or from {@link PublicData}. */
@NullMarked
package org.epifrac.data;

import org.jspecify.annotations.NullMarked;
