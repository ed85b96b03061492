package org.epifrac.model;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epifrac.expression.Expression;
import org.epifrac.expression.internal.Term;

/** A term as a number times powers of factors, so that terms compare however they were typed. */
record Monomial(double coefficient, Map<String, Integer> powers) {
  private static final int LARGEST_POWER = 16;

  static Monomial of(Term term) {
    Map<String, Integer> powers = new TreeMap<>();
    double coefficient = term.negative() ? -1 : 1;
    for (Expression factor : term.above()) {
      coefficient *= gather(factor, 1, powers);
    }
    for (Expression factor : term.below()) {
      coefficient /= gather(factor, -1, powers);
    }
    powers.values().removeIf(power -> power == 0);
    return new Monomial(coefficient, powers);
  }

  /** Records a factor's power, and returns the factor if it is a number or else 1. */
  private static double gather(Expression factor, int power, Map<String, Integer> powers) {
    if (factor.symbols().isEmpty()) {
      return factor.evaluate(Map.of());
    }
    if (factor instanceof Expression.Power raised && raised.exponent().symbols().isEmpty()) {
      double exponent = raised.exponent().evaluate(Map.of());
      if (exponent == Math.rint(exponent) && Math.abs(exponent) <= LARGEST_POWER) {
        return gather(raised.base(), power * (int) exponent, powers);
      }
    }
    powers.merge(spelling(factor), power, Integer::sum);
    return 1;
  }

  /** A spelling that ignores the order of terms and of factors. */
  private static String spelling(Expression expression) {
    if (expression.children().isEmpty()) {
      return expression.toString();
    }
    var children = expression.children().stream().map(Monomial::spelling);
    boolean commutes =
        expression instanceof Expression.Sum || expression instanceof Expression.Product;
    String head =
        expression instanceof Expression.Call call
            ? call.function().toString()
            : expression.getClass().getSimpleName();
    return (commutes ? children.sorted() : children)
        .collect(Collectors.joining(",", head + "[", "]"));
  }
}
