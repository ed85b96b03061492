package org.epifrac.core;

/** Long work ended early because its thread was interrupted, as Jupyter's stop button does. */
public final class StoppedException extends EpifracException {
  private static final long serialVersionUID = 1L;

  public StoppedException() {
    super("Stopped by an interrupt. Everything computed before this is unchanged.");
  }
}
