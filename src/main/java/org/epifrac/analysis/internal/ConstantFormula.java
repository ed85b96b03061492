package org.epifrac.analysis.internal;

import org.epifrac.core.EpifracException;
import org.epifrac.expression.Expression;
import org.epifrac.model.Model;

/** Reads formulas that must not change during a run. */
public final class ConstantFormula {
  private ConstantFormula() {}

  /** The formula, if it uses only parameters and initial values. */
  public static Expression read(Model model, String text) {
    Expression formula = model.expression(text);
    for (String name : formula.symbols()) {
      if (!model.values().containsKey(name)) {
        throw new EpifracException(
            text
                + " uses "
                + name
                + ", which changes with time. Only parameters and initial values such as "
                + model.compartments().get(0)
                + "(0) can stand here.");
      }
    }
    return formula;
  }
}
