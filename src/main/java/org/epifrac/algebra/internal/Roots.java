package org.epifrac.algebra.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Real roots of a polynomial, in 150-digit arithmetic. By Rolle's theorem the roots of the
 * derivative separate them, so none is missed however close they lie.
 */
final class Roots {
  static final MathContext DIGITS = new MathContext(150);

  /** A sum that loses this many digits is zero. */
  static final int CANCELLED = 90;

  private Roots() {}

  /** The distinct roots x ≥ 0 of Σ c[k]·x^k, ascending. The last coefficient must not be zero. */
  static List<BigDecimal> nonNegative(BigDecimal[] c) {
    List<BigDecimal> roots = new ArrayList<>(c[0].signum() == 0 ? List.of(c[0]) : List.of());
    roots.addAll(positive(c));
    return roots;
  }

  static BigDecimal sum(List<BigDecimal> terms, int cancelled) {
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal largest = BigDecimal.ZERO;
    for (BigDecimal term : terms) {
      sum = sum.add(term, DIGITS);
      largest = largest.max(term.abs());
    }
    return sum.abs().compareTo(largest.scaleByPowerOfTen(-cancelled)) <= 0 ? BigDecimal.ZERO : sum;
  }

  private static List<BigDecimal> positive(BigDecimal[] c) {
    int degree = c.length - 1;
    if (Arrays.stream(c).allMatch(x -> x.signum() * c[degree].signum() >= 0)) {
      return List.of();
    } else if (c[0].signum() == 0) {
      return positive(Arrays.copyOfRange(c, 1, c.length));
    } else if (degree == 1) {
      return List.of(c[0].negate().divide(c[1], DIGITS));
    }
    BigDecimal[] slope = new BigDecimal[degree];
    Arrays.setAll(slope, k -> c[k + 1].multiply(BigDecimal.valueOf(k + 1L)));
    // Cauchy's bounds on the size of a root.
    BigDecimal bound = Arrays.stream(c).map(BigDecimal::abs).reduce(c[0].abs(), BigDecimal::max);
    bound = bound.scaleByPowerOfTen(1);
    BigDecimal low = c[0].abs().divide(bound, MathContext.DECIMAL32);
    List<BigDecimal> fences = new ArrayList<>(positive(slope));
    fences.add(bound.divide(c[degree].abs(), MathContext.DECIMAL32));
    List<BigDecimal> roots = new ArrayList<>();
    int before = c[0].signum();
    for (BigDecimal fence : fences) {
      int sign = value(c, fence, CANCELLED).signum();
      if (sign == 0) {
        roots.add(fence);
      } else if (sign == -before) {
        roots.add(refine(c, slope, low, fence, before));
      }
      low = low.max(fence);
      before = sign;
    }
    return roots;
  }

  /** Bisects the exponent, then takes Newton steps as long as they stay in the bracket. */
  private static BigDecimal refine(
      BigDecimal[] c, BigDecimal[] slope, BigDecimal from, BigDecimal to, int signAtLow) {
    BigDecimal low = from;
    BigDecimal high = to;
    BigDecimal x = middle(low, high);
    for (int i = 0; i < 2000; i++) {
      Budget.check();
      BigDecimal y = value(c, x, DIGITS.getPrecision() - 5);
      if (y.signum() == 0) {
        break;
      }
      low = y.signum() == signAtLow ? x : low;
      high = y.signum() == signAtLow ? high : x;
      BigDecimal gradient = value(slope, x, DIGITS.getPrecision());
      boolean near = gradient.signum() != 0 && high.compareTo(low.add(low)) < 0;
      BigDecimal next = near ? x.subtract(y.divide(gradient, DIGITS), DIGITS) : low;
      x = next.compareTo(low) > 0 && next.compareTo(high) < 0 ? next : middle(low, high);
    }
    return x;
  }

  private static BigDecimal middle(BigDecimal low, BigDecimal high) {
    int decades = (high.precision() - high.scale()) - (low.precision() - low.scale());
    return decades > 3
        ? low.scaleByPowerOfTen(decades / 2)
        : low.add(high).multiply(new BigDecimal("0.5"), DIGITS);
  }

  private static BigDecimal value(BigDecimal[] c, BigDecimal x, int cancelled) {
    List<BigDecimal> terms = new ArrayList<>();
    BigDecimal power = BigDecimal.ONE;
    for (BigDecimal coefficient : c) {
      terms.add(coefficient.multiply(power, DIGITS));
      power = power.multiply(x, DIGITS);
    }
    return sum(terms, cancelled);
  }
}
