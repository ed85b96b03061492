package org.epifrac.claim;

import java.util.Locale;

/** What became of a claim. */
public enum Verdict {
  /** The computation agrees with the paper, at the precision the paper prints. */
  REPRODUCED,
  /** The computation does not agree with the paper. */
  DIFFERS,
  /** A figure made from the stated settings, with no printed numbers to compare. */
  REDRAWN,
  /** The paper does not give what a check would need. */
  NOT_CHECKABLE,
  /** The data that the check needs are absent. */
  SKIPPED;

  /** The spelling in claims.csv, such as {@code not-checkable}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
