package org.epifrac.document;

import org.epifrac.document.internal.Mathematics;

/** A piece of mathematics. Its {@code toString()} is the plain-text form. */
public interface Typeset {
  /** LaTeX for math mode, without delimiters. */
  String latex();

  /** Mathematics from trusted LaTeX: never pass a user's text as the first argument. */
  static Typeset of(String latex, String plain) {
    return new Mathematics(latex, plain);
  }
}
