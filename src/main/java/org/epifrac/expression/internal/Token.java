package org.epifrac.expression.internal;

/** A word of model syntax in its plain spelling, with its offset in the line as written. */
public record Token(Kind kind, String text, int offset) {
  /** The sorts of word. */
  public enum Kind {
    NUMBER,
    NAME,
    SIGN,
    END
  }

  public boolean is(String sign) {
    return kind == Kind.SIGN && text.equals(sign);
  }
}
