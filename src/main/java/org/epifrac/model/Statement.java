package org.epifrac.model;

import java.util.List;
import java.util.Optional;
import org.epifrac.core.EpifracException;
import org.epifrac.expression.Expression;
import org.epifrac.expression.internal.Parsed;
import org.epifrac.expression.internal.SourceLine;
import org.epifrac.expression.internal.Token;

/**
 * One line of a model file.
 *
 * @param key what the line sets: a name, "S(0)", "dS/dt", "S -> I", "new I" or "the title"
 * @param names the names on its left side
 * @param formula its right side; zero for a line that has none
 * @param words its label, or the text of a title or time unit
 */
record Statement(
    Kind kind, String key, List<Token> names, Parsed formula, String words, SourceLine line) {
  enum Kind {
    TITLE,
    TIME,
    INFECTED,
    DEFINITION,
    INITIAL,
    EQUATION,
    NEW_INFECTIONS,
    TRANSFER,
    INFLOW,
    OUTFLOW
  }

  String name() {
    return names.get(0).text();
  }

  Expression expression() {
    return formula.expression();
  }

  boolean isFlow() {
    return kind == Kind.TRANSFER || kind == Kind.INFLOW || kind == Kind.OUTFLOW;
  }

  Optional<String> from() {
    return kind == Kind.INFLOW ? Optional.empty() : Optional.of(name());
  }

  Optional<String> to() {
    return kind == Kind.OUTFLOW
        ? Optional.empty()
        : Optional.of(names.get(names.size() - 1).text());
  }

  /** This statement in the place of an older one, whose label it keeps if it has none. */
  Statement replacing(Statement old) {
    if (!words.isEmpty() || old.words.isEmpty() || names.isEmpty()) {
      return this;
    }
    SourceLine labelled = new SourceLine(line.place(), line.text() + "   # " + old.words);
    return new Statement(kind, key, names, formula, old.words, labelled);
  }

  /** The offset of the first name, where messages about the whole line point. */
  int start() {
    return names.isEmpty() ? 0 : names.get(0).offset();
  }

  EpifracException error(String problem, String fix) {
    return line.error(start(), problem, fix);
  }
}
