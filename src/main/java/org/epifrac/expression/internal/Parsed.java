package org.epifrac.expression.internal;

import java.util.List;
import org.epifrac.expression.Expression;

/** A formula as read, with the place of each name in it so that errors can point there. */
public record Parsed(Expression expression, List<Use> uses) {
  /**
   * One appearance of a name.
   *
   * @param name without any "(0)" or "(t)"
   */
  public record Use(String name, Form form, int offset) {}

  /** How a name is written: S, S(0) or S(t). */
  public enum Form {
    BARE,
    INITIAL,
    OF_TIME
  }
}
