package org.epifrac.fit;

import org.epifrac.core.EpifracException;

/** The search found no optimum, so there is no estimate to report. */
public final class FitFailedException extends EpifracException {
  private static final long serialVersionUID = 1L;

  FitFailedException(String message) {
    super(message);
  }
}
