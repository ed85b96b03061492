package org.epifrac.algebra.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Splits polynomials into irreducible factors, and remembers the answers. */
final class Factoring {
  private final Map<Polynomial, List<Polynomial>> known = new HashMap<>();

  /** The primitive irreducible factors of a non-zero polynomial, repeated by multiplicity. */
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

  /**
   * Rates are nearly always of degree one in some variable x. Then a·x + b is irreducible once the
   * factors that a and b share are gone, and those are found in the smaller of the two.
   */
  private List<Polynomial> split(Polynomial p) {
    List<Polynomial> factors = new ArrayList<>();
    List<Polynomial.Term> terms = p.terms();
    for (int v : p.variables().toArray()) {
      if (terms.stream().allMatch(term -> term.exponents[v] > 0)) {
        factors.add(p.power(v, 1));
        factors.addAll(of(p.over(p.power(v, 1)).orElseThrow()));
        return factors;
      }
    }
    Optional<Polynomial> smallest =
        p.variables()
            .filter(v -> p.degree(v) == 1)
            .boxed()
            .flatMap(v -> List.of(p.coefficient(v, 0), p.coefficient(v, 1)).stream())
            .min(Comparator.comparingInt(Polynomial::size));
    if (smallest.isEmpty()) {
      return p.factorInFull();
    }
    Polynomial rest = p;
    for (Polynomial candidate : of(smallest.get())) {
      Optional<Polynomial> quotient = rest.over(candidate);
      if (quotient.isPresent()) {
        factors.add(candidate);
        rest = quotient.get();
      }
    }
    factors.add(rest);
    return factors;
  }
}
