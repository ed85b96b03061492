package org.epifrac.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.epifrac.core.internal.Spelling;
import org.epifrac.expression.MathFunction;
import org.epifrac.expression.internal.Parsed;
import org.epifrac.expression.internal.Parsed.Form;
import org.epifrac.expression.internal.Parsed.Use;
import org.epifrac.expression.internal.SourceLine;

/** Checks the names in a formula against those that a model declares. */
final class NameCheck {
  private static final int LONGEST_SPLIT = 40;

  private final List<String> declared;
  private final Set<String> known;

  NameCheck(List<String> declared) {
    this.declared = declared;
    this.known = new HashSet<>(declared);
    known.addAll(List.of("t", "pi"));
  }

  /** Refuses an unknown name; {@code definable} says whether a new line could supply it. */
  void checkKnown(Parsed formula, SourceLine line, boolean definable) {
    for (Use use : formula.uses()) {
      if (!known.contains(use.name())) {
        throw line.error(use.offset(), "unknown name '" + use.name() + "'.", fix(use, definable));
      }
    }
  }

  /** Refuses X(0) and X(t) of anything that does not change with time. */
  static void checkForms(Parsed formula, SourceLine line, Predicate<String> varies) {
    for (Use use : formula.uses()) {
      String name = use.name();
      if (use.form() != Form.BARE && (!varies.test(name) || name.equals("t"))) {
        throw line.error(
            use.offset(),
            name + " is not a function of time; is a * missing?",
            "Write " + name + " alone, or " + name + "*(...) to multiply.");
      }
    }
  }

  private String fix(Use use, boolean definable) {
    String name = use.name();
    if (MathFunction.named(name).isPresent()) {
      return "A function needs brackets: " + name + "(x).";
    }
    List<String> fixes = new ArrayList<>();
    factors(name).ifPresent(parts -> fixes.add("Is a * missing, as in " + parts + "?"));
    Spelling.closest(name, declared).ifPresent(match -> fixes.add("Did you mean '" + match + "'?"));
    if (name.equals("e")) {
      fixes.add("For the exponential, write exp(x).");
    }
    if (name.endsWith("0") && known.contains(name.replaceFirst("_?0$", ""))) {
      fixes.add("An initial value is written " + name.replaceFirst("_?0$", "(0)."));
    }
    if (definable) {
      fixes.add((fixes.isEmpty() ? "Define" : "Or define") + " it on a line: " + name + " = ...");
    }
    return fixes.isEmpty() ? Spelling.hint(name, declared) : String.join(" ", fixes);
  }

  /** The name as known names run together, such as beta*S*I for betaSI. */
  private Optional<String> factors(String name) {
    if (name.length() > LONGEST_SPLIT) {
      return Optional.empty();
    }
    String[] upTo = new String[name.length() + 1];
    upTo[0] = "";
    for (int end = 1; end <= name.length(); end++) {
      for (int start = 0; start < end && upTo[end] == null; start++) {
        if (upTo[start] != null && known.contains(name.substring(start, end))) {
          upTo[end] = upTo[start] + "*" + name.substring(start, end);
        }
      }
    }
    return Optional.ofNullable(upTo[name.length()]).map(product -> product.substring(1));
  }
}
