package org.epifrac.core;

/** A request that cannot be met. The message names the cause and, where there is one, the fix. */
public class EpifracException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public EpifracException(String message) {
    super(message);
  }

  public EpifracException(String message, Throwable cause) {
    super(message, cause);
  }
}
