package org.epifrac.expression.internal;

import java.util.List;
import java.util.Map;
import org.epifrac.expression.Expression;
import org.epifrac.expression.Formulas;

/** Compiled formulas that still need their parameters' values. Binding compiles nothing. */
public final class Program {
  private final List<Expression> coefficients;
  private final Generated prototype;

  private Program(List<Expression> coefficients, Generated prototype) {
    this.coefficients = coefficients;
    this.prototype = prototype;
  }

  /** Compiles formulas in {@code t} and the state's names; any other name is a parameter. */
  public static Program compile(List<Expression> outputs, List<String> state) {
    Instructions instructions = new Instructions(outputs, state);
    return new Program(instructions.coefficients(), Bytecode.load(JavaSource.of(instructions)));
  }

  public Formulas bind(Map<String, Double> parameters) {
    double[] values = new double[coefficients.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = coefficients.get(i).evaluate(parameters);
    }
    return prototype.with(values);
  }
}
