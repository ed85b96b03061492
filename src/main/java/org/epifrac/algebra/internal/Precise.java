package org.epifrac.algebra.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.epifrac.expression.Expression;

/**
 * Evaluates with 80 digits, so that a correct formula is not condemned for cancellation, as in −b +
 * √(b² − 4ac). Transcendental functions keep double precision.
 */
public final class Precise {
  private static final MathContext DIGITS = new MathContext(80);

  private Precise() {}

  /** The value, or NaN where there is none. */
  public static double value(Expression expression, Map<String, Double> values) {
    try {
      return of(expression, values).doubleValue();
    } catch (ArithmeticException | NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static BigDecimal of(Expression e, Map<String, Double> values) {
    if (e instanceof Expression.Constant constant) {
      return constant.value();
    } else if (e instanceof Expression.Symbol) {
      return BigDecimal.valueOf(e.evaluate(values));
    }
    List<BigDecimal> x = e.children().stream().map(child -> of(child, values)).toList();
    BigDecimal first = x.get(0);
    if (e instanceof Expression.Negation) {
      return first.negate();
    } else if (e instanceof Expression.Sum) {
      return x.stream().reduce(BigDecimal.ZERO, (a, b) -> a.add(b, DIGITS));
    } else if (e instanceof Expression.Product) {
      return x.stream().reduce(BigDecimal.ONE, (a, b) -> a.multiply(b, DIGITS));
    } else if (e instanceof Expression.Quotient) {
      return first.divide(x.get(1), DIGITS);
    } else if (e instanceof Expression.Call call) {
      return switch (call.function()) {
        case SQRT -> first.sqrt(DIGITS);
        case ABS -> first.abs();
        case MIN -> x.stream().reduce(first, BigDecimal::min);
        case MAX -> x.stream().reduce(first, BigDecimal::max);
        case EXP -> exp(first.doubleValue());
        default -> BigDecimal.valueOf(call.function().apply(first.doubleValue()));
      };
    }
    double exponent = x.get(1).doubleValue();
    OptionalInt whole = Exact.whole(new Expression.Constant(x.get(1)));
    if (exponent == 0.5) {
      return first.sqrt(DIGITS);
    }
    return whole.isPresent()
        ? first.pow(whole.getAsInt(), DIGITS)
        : BigDecimal.valueOf(Math.pow(first.doubleValue(), exponent));
  }

  private static BigDecimal exp(double x) {
    return Math.abs(x) < 1
        ? BigDecimal.valueOf(Math.expm1(x)).add(BigDecimal.ONE)
        : BigDecimal.valueOf(Math.exp(x));
  }
}
