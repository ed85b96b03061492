package org.epifrac.analysis;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.epifrac.expression.Expression;
import org.epifrac.expression.MathFunction;
import org.epifrac.model.Model;

/** Interval arithmetic: ends between which a formula lies wherever it is defined. */
record Range(double low, double high) {
  static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  static final Range NON_NEGATIVE = new Range(0, Double.POSITIVE_INFINITY);

  Range {
    low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low + 0.0;
    high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high + 0.0;
  }

  static Range of(double value) {
    return new Range(value, value);
  }

  /** Parameters at their values; compartments and t anywhere from 0 up. */
  static Function<String, Range> orthant(Model model) {
    return name -> model.values().containsKey(name) ? of(model.values().get(name)) : NON_NEGATIVE;
  }

  static Range of(Expression expression, Function<String, Range> names) {
    if (expression instanceof Expression.Constant constant) {
      return of(constant.value().doubleValue());
    }
    if (expression instanceof Expression.Symbol symbol) {
      return names.apply(symbol.name());
    }
    List<Range> x = expression.children().stream().map(child -> of(child, names)).toList();
    if (expression instanceof Expression.Negation) {
      return x.get(0).times(of(-1));
    }
    if (expression instanceof Expression.Quotient) {
      return x.get(0).times(x.get(1).inverse());
    }
    if (expression instanceof Expression.Power) {
      return x.get(0).power(x.get(1));
    }
    if (expression instanceof Expression.Call call) {
      return apply(call.function(), x);
    }
    return expression instanceof Expression.Sum
        ? x.stream().reduce(of(0), Range::plus)
        : x.stream().reduce(of(1), Range::times);
  }

  Range plus(Range other) {
    return new Range(low + other.low, high + other.high);
  }

  Range times(Range other) {
    DoubleSummaryStatistics corners =
        DoubleStream.of(
                product(low, other.low),
                product(low, other.high),
                product(high, other.low),
                product(high, other.high))
            .summaryStatistics();
    return new Range(corners.getMin(), corners.getMax());
  }

  /** An infinite end is never reached, so zero times it is zero. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private Range inverse() {
    if (low >= 0) {
      return new Range(1 / high, 1 / low);
    }
    return high <= 0 ? times(of(-1)).inverse().times(of(-1)) : ALL;
  }

  private Range absolute() {
    return new Range(Math.max(0, Math.max(low, -high)), Math.max(-low, high));
  }

  private Range power(Range exponent) {
    double p = exponent.low;
    if (p != exponent.high) {
      return low >= 0 ? rising(Math::log).times(exponent).rising(Math::exp) : ALL;
    }
    if (p < 0) {
      return power(of(-p)).inverse();
    }
    return (p % 2 == 1 ? this : absolute()).rising(x -> Math.pow(x, p));
  }

  private Range rising(DoubleUnaryOperator function) {
    return new Range(function.applyAsDouble(low), function.applyAsDouble(high));
  }

  private static Range apply(MathFunction function, List<Range> x) {
    Range first = x.get(0);
    return switch (function) {
      case SIN, COS -> first.low == first.high ? first.rising(function::apply) : new Range(-1, 1);
      case ABS -> first.absolute();
      case SQRT -> first.power(of(0.5));
      case EXP, LOG, STEP, MIN, MAX ->
          new Range(
              function.apply(x.stream().mapToDouble(Range::low).toArray()),
              function.apply(x.stream().mapToDouble(Range::high).toArray()));
    };
  }
}
