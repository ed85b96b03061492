package org.epifrac.claim;

import java.util.List;
import java.util.stream.Collectors;
import org.epifrac.analysis.FormulaCheck;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Numbers;
import org.epifrac.document.Document;

/** Checked formulas as the cells of a ledger's row. */
final class FormulaClaims {
  private static final int LONGEST = 100;

  private FormulaClaims() {}

  static String printed(List<FormulaCheck> checks) {
    return checks.stream().map(FormulaClaims::spelling).collect(Collectors.joining("; "));
  }

  static String computed(List<FormulaCheck> checks) {
    List<String> judgements = checks.stream().map(FormulaClaims::judgement).toList();
    return judgements.stream().distinct().count() == 1
        ? judgements.get(0)
        : String.join("; ", judgements);
  }

  /** Each formula typeset, with the ratio or a counter-example if it is wrong. */
  static Document sides(List<FormulaCheck> checks) {
    Document.Builder document = Document.builder();
    for (FormulaCheck check : checks) {
      if (check.identical()) {
        document.paragraph("Printed: ", check.printed(), ". Computed: ", judgement(check), ".");
      } else {
        document.paragraph("Printed: ", check.printed(), ".").add(check);
      }
    }
    return document.build();
  }

  private static String spelling(FormulaCheck check) {
    String formula = check.printed().toString();
    return formula.length() <= LONGEST ? formula : "a long formula";
  }

  private static String judgement(FormulaCheck check) {
    if (check.identical()) {
      return check.proved() ? "identical" : "identical at all points sampled";
    }
    if (check.agreesHere()) {
      return "equal at these values, but not in general";
    }
    try {
      return "%s (printed formula: %s)"
          .formatted(Numbers.readable(check.value()), Numbers.readable(check.printedValue()));
    } catch (EpifracException noValueHere) {
      return "not identical";
    }
  }
}
