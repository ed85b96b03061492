package org.epifrac.expression;

import java.util.List;
import java.util.Map;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Spelling;
import org.epifrac.expression.Expression.Call;
import org.epifrac.expression.Expression.Constant;
import org.epifrac.expression.Expression.Negation;
import org.epifrac.expression.Expression.Power;
import org.epifrac.expression.Expression.Quotient;
import org.epifrac.expression.Expression.Sum;
import org.epifrac.expression.Expression.Symbol;

/** Evaluates a tree directly, for formulas used too seldom to be worth compiling. */
final class Evaluation {
  private Evaluation() {}

  static double of(Expression expression, Map<String, Double> values) {
    if (expression instanceof Constant constant) {
      return constant.value().doubleValue();
    }
    if (expression instanceof Symbol symbol) {
      return lookUp(symbol.name(), values);
    }
    List<Expression> children = expression.children();
    double[] x = new double[children.size()];
    for (int i = 0; i < x.length; i++) {
      x[i] = of(children.get(i), values);
    }
    if (expression instanceof Negation) {
      return -x[0];
    }
    if (expression instanceof Quotient) {
      return x[0] / x[1];
    }
    if (expression instanceof Power) {
      return Math.pow(x[0], x[1]);
    }
    if (expression instanceof Call call) {
      return call.function().apply(x);
    }
    boolean sum = expression instanceof Sum;
    double result = sum ? 0 : 1;
    for (double operand : x) {
      result = sum ? result + operand : result * operand;
    }
    return result;
  }

  private static double lookUp(String name, Map<String, Double> values) {
    Double value = values.get(name);
    if (value != null) {
      return value;
    }
    if (name.equals("pi")) {
      return Math.PI;
    }
    throw new EpifracException(
        "No value is given for '" + name + "'. " + Spelling.hint(name, values.keySet()));
  }
}
