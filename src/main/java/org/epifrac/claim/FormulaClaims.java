package org.epifrac.claim;

import java.util.List;
import java.util.function.DoubleSupplier;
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
    return checks.stream()
        .map(check -> spelling(check) + valued(check::printedValue))
        .collect(Collectors.joining("; "));
  }

  static String computed(List<FormulaCheck> checks) {
    return checks.stream()
        .map(check -> judgement(check) + valued(check::value))
        .collect(Collectors.joining("; "));
  }

  /** The ratio or counter-example of each formula that is wrong. */
  static Document differences(List<FormulaCheck> checks) {
    Document.Builder document = Document.builder();
    checks.stream().filter(check -> !check.identical()).forEach(document::add);
    return document.build();
  }

  private static String spelling(FormulaCheck check) {
    String formula = check.printed().toString();
    return formula.length() <= LONGEST ? formula : "a long formula";
  }

  private static String judgement(FormulaCheck check) {
    if (!check.identical()) {
      return "another formula";
    }
    return check.proved() ? "identical" : "identical at all points sampled";
  }

  private static String valued(DoubleSupplier value) {
    try {
      return " (value " + Numbers.readable(value.getAsDouble()) + ")";
    } catch (EpifracException noValueAtTheModelsOwnParameters) {
      return "";
    }
  }
}
