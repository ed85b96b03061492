package org.epifrac.solver.internal;

import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.epifrac.expression.Expression;

/** Interval arithmetic on formulas of time: bounds that hold up to rounding. */
record Interval(double low, double high) {
  private static final Interval ANYTHING =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The formula as a function from an interval of t to bounds on its value. */
  static UnaryOperator<Interval> bounds(Expression formula, Map<String, Double> values) {
    if (!formula.symbols().contains("t")) {
      double value = formula.evaluate(values);
      Interval constant = between(value, value);
      return time -> constant;
    }
    List<UnaryOperator<Interval>> parts =
        formula.children().stream().map(child -> bounds(child, values)).toList();
    if (formula instanceof Expression.Sum) {
      return fold(parts, (x, y) -> between(x.low + y.low, x.high + y.high));
    } else if (formula instanceof Expression.Product) {
      return fold(parts, Interval::times);
    } else if (formula instanceof Expression.Quotient) {
      return fold(parts, (x, y) -> y.holds(0) ? ANYTHING : x.corners(y, (u, v) -> u / v));
    } else if (formula instanceof Expression.Power) {
      return fold(parts, Interval::pow);
    } else if (formula instanceof Expression.Negation) {
      return map(parts, x -> between(-x.low, -x.high));
    } else if (formula instanceof Expression.Call call) {
      return switch (call.function()) {
        case EXP, STEP ->
            map(parts, x -> between(call.function().apply(x.low), call.function().apply(x.high)));
        case LOG, SQRT ->
            map(
                parts,
                x ->
                    between(
                        call.function().apply(Math.max(x.low, 0)), call.function().apply(x.high)));
        case SIN -> map(parts, x -> x.wave(Math.sin(x.low), Math.sin(x.high), Math.PI / 2));
        case COS -> map(parts, x -> x.wave(Math.cos(x.low), Math.cos(x.high), 0));
        case ABS -> map(parts, Interval::abs);
        case MIN ->
            fold(parts, (x, y) -> between(Math.min(x.low, y.low), Math.min(x.high, y.high)));
        case MAX ->
            fold(parts, (x, y) -> between(Math.max(x.low, y.low), Math.max(x.high, y.high)));
      };
    }
    return time -> time;
  }

  private static UnaryOperator<Interval> map(
      List<UnaryOperator<Interval>> parts, UnaryOperator<Interval> function) {
    return time -> function.apply(parts.get(0).apply(time));
  }

  private static UnaryOperator<Interval> fold(
      List<UnaryOperator<Interval>> parts, BinaryOperator<Interval> operation) {
    return time -> {
      Interval result = parts.get(0).apply(time);
      for (int i = 1; i < parts.size(); i++) {
        result = operation.apply(result, parts.get(i).apply(time));
      }
      return result;
    };
  }

  private static Interval between(double x, double y) {
    return x <= y ? new Interval(x, y) : y < x ? new Interval(y, x) : ANYTHING;
  }

  private boolean holds(double x) {
    return low <= x && x <= high;
  }

  private Interval times(Interval other) {
    return corners(other, (u, v) -> u == 0 || v == 0 ? 0 : u * v);
  }

  private Interval abs() {
    return holds(0) ? between(0, Math.max(-low, high)) : between(Math.abs(low), Math.abs(high));
  }

  private Interval pow(Interval exponent) {
    boolean whole = exponent.low == exponent.high && exponent.low == Math.rint(exponent.low);
    if (whole && exponent.low % 2 != 0) {
      return exponent.low < 0 && holds(0) ? ANYTHING : corners(exponent, Math::pow);
    }
    return (whole ? abs() : between(Math.max(low, 0), high)).corners(exponent, Math::pow);
  }

  private Interval corners(Interval other, DoubleBinaryOperator operation) {
    Interval first =
        between(operation.applyAsDouble(low, other.low), operation.applyAsDouble(low, other.high));
    Interval second =
        between(
            operation.applyAsDouble(high, other.low), operation.applyAsDouble(high, other.high));
    return between(Math.min(first.low, second.low), Math.max(first.high, second.high));
  }

  /** A sine wave with these values at the ends and a crest at {@code crest}. */
  private Interval wave(double atLow, double atHigh, double crest) {
    Interval ends = between(atLow, atHigh);
    return between(meets(crest + Math.PI) ? -1 : ends.low, meets(crest) ? 1 : ends.high);
  }

  private boolean meets(double phase) {
    return low < high
        && Math.ceil((low - phase) / (2 * Math.PI)) <= Math.floor((high - phase) / (2 * Math.PI));
  }
}
