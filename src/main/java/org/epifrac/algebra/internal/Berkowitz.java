package org.epifrac.algebra.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Characteristic polynomials by Berkowitz's algorithm, which never divides. */
public final class Berkowitz<T> {
  private final T one;
  private final Function<List<T>, T> sum;
  private final BinaryOperator<T> times;
  private final UnaryOperator<T> negate;

  public Berkowitz(
      T one, Function<List<T>, T> sum, BinaryOperator<T> times, UnaryOperator<T> negate) {
    this.one = one;
    this.sum = sum;
    this.times = times;
    this.negate = negate;
  }

  /** The coefficients 1, a₁, …, aₙ of det(λI − A) = λⁿ + a₁λⁿ⁻¹ + … + aₙ. */
  public List<T> coefficients(List<List<T>> a) {
    List<T> polynomial = List.of(one);
    for (int r = 0; r < a.size(); r++) {
      int last = r;
      List<T> toeplitz = new ArrayList<>(List.of(one, negate.apply(a.get(r).get(r))));
      List<T> column = a.subList(0, r).stream().map(row -> row.get(last)).toList();
      for (int k = 0; k < r; k++) {
        List<T> current = column;
        toeplitz.add(negate.apply(dot(a.get(r), current)));
        if (k + 1 < r) {
          column = a.subList(0, r).stream().map(row -> dot(row, current)).toList();
        }
      }
      List<T> next = new ArrayList<>();
      for (int i = 0; i <= r + 1; i++) {
        List<T> terms = new ArrayList<>();
        for (int j = 0; j <= Math.min(i, r); j++) {
          terms.add(times.apply(toeplitz.get(i - j), polynomial.get(j)));
        }
        next.add(sum.apply(terms));
      }
      polynomial = next;
    }
    return polynomial;
  }

  private T dot(List<T> row, List<T> column) {
    List<T> terms = new ArrayList<>();
    for (int j = 0; j < column.size(); j++) {
      terms.add(times.apply(row.get(j), column.get(j)));
    }
    return sum.apply(terms);
  }
}
