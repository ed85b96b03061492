package org.epifrac.algebra.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Splits polynomials into factors, and remembers the answers.
 *
 * <p>Rings's general algorithm can take hours on a polynomial in a dozen variables, and cannot be
 * stopped. Nearly all polynomials here are settled by cheaper means, and it gets only those whose
 * dense size bounds its work. The few that remain stay whole, which costs length but not truth.
 */
final class Factoring {
  private static final int DENSEST = 3000;
  private static final int HIGHEST_DEGREE = 40;

  private final Map<Polynomial, List<Polynomial>> known = new LinkedHashMap<>();
  private final Random random = new Random(1);

  /** The primitive factors of a non-zero polynomial, repeated by multiplicity. */
  List<Polynomial> of(Polynomial polynomial) {
    if (polynomial.isConstant()) {
      return List.of();
    }
    Polynomial primitive = polynomial.primitive();
    List<Polynomial> factors = known.get(primitive);
    if (factors == null) {
      factors = split(primitive);
      known.put(primitive, factors);
    }
    return factors;
  }

  private List<Polynomial> split(Polynomial p) {
    int x = p.variables().boxed().min(Comparator.comparingInt(p::degree)).orElseThrow();
    if (p.size() == 1 && p.degree(x) == 1 && p.variables().count() == 1) {
      return List.of(p);
    }
    List<Polynomial.Term> terms = p.terms();
    List<Polynomial> candidates =
        new ArrayList<>(
            p.variables()
                .filter(v -> terms.stream().allMatch(term -> term.exponents[v] > 0))
                .mapToObj(v -> p.power(v, 1))
                .toList());
    if (candidates.isEmpty()) {
      // A factor without x divides every coefficient of a power of x, so also the shortest.
      IntStream.rangeClosed(0, p.degree(x))
          .mapToObj(k -> p.coefficient(x, k))
          .filter(coefficient -> !coefficient.isZero())
          .min(Comparator.comparingInt(Polynomial::size))
          .ifPresent(shortest -> candidates.addAll(of(shortest)));
    }
    List<Polynomial> factors = divide(p, candidates);
    if (factors.size() > 1
        || p.degree(x) == 1
        || p.degree(x) > HIGHEST_DEGREE
        || irreducible(p, x)) {
      return factors;
    }
    factors = divide(p, known.values().stream().flatMap(List::stream).distinct().toList());
    double dense = p.variables().mapToDouble(v -> p.degree(v) + 1).reduce(1, (a, b) -> a * b);
    return factors.size() > 1 || dense > DENSEST ? factors : p.factorInFull();
  }

  /** The candidates that divide p, and the factors of what they leave. */
  private List<Polynomial> divide(Polynomial p, List<Polynomial> candidates) {
    List<Polynomial> factors = new ArrayList<>();
    Polynomial rest = p;
    for (Polynomial candidate : candidates) {
      var quotient = rest.over(candidate);
      if (quotient.isPresent()) {
        factors.add(candidate);
        rest = quotient.get();
      }
    }
    factors.addAll(factors.isEmpty() ? List.of(p) : of(rest));
    return factors;
  }

  /** Factors that all hold x would show with numbers put for the other variables. */
  private boolean irreducible(Polynomial p, int x) {
    if (p.variables().count() == 1) {
      return false;
    }
    Polynomial image = p.inOneVariable(x, random);
    return image.degree(x) == p.degree(x) && image.factorInFull().size() == 1;
  }
}
