package org.epifrac.data;

import org.epifrac.core.EpifracException;

/** A number was asked of public data that are not at hand. The message says how to get them. */
public final class DataAbsentException extends EpifracException {
  private static final long serialVersionUID = 1L;

  public DataAbsentException(String howToGetThem) {
    super(howToGetThem);
  }
}
