/** A paper's statement beside what is computed, and the ledger of their verdicts. */
@NullMarked
package org.epifrac.claim;

import org.jspecify.annotations.NullMarked;
