package org.epifrac.algebra.internal;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable polynomial with integer coefficients. Rings cannot be interrupted, so each operation
 * first checks the {@link Budget} and refuses operands that would keep it busy for long.
 */
final class Polynomial {
  private static final int MOST_TERMS = 2000;
  private static final int MOST_PRODUCTS = 60_000;
  private static final int MOST_BITS = 12_000;

  private final MultivariatePolynomial<BigInteger> terms;
  private final int[] degrees;

  private Polynomial(MultivariatePolynomial<BigInteger> terms) {
    Budget.check();
    Budget.require(terms.size() <= MOST_TERMS);
    Budget.require(terms.isZero() || terms.lc().bitLength() <= MOST_BITS);
    this.terms = terms;
    this.degrees = terms.degrees();
  }

  static Polynomial zero(int variables) {
    return new Polynomial(MultivariatePolynomial.zero(variables, Rings.Z, MonomialOrder.LEX));
  }

  Polynomial constant(java.math.BigInteger value) {
    return new Polynomial(terms.createConstant(new BigInteger(value)));
  }

  Polynomial power(int variable, int exponent) {
    return new Polynomial(terms.createMonomial(variable, exponent));
  }

  Polynomial plus(Polynomial other) {
    return new Polynomial(terms.clone().add(other.terms));
  }

  Polynomial minus(Polynomial other) {
    return new Polynomial(terms.clone().subtract(other.terms));
  }

  Polynomial times(Polynomial other) {
    Budget.require(size() * other.size() <= MOST_PRODUCTS);
    return new Polynomial(terms.clone().multiply(other.terms));
  }

  /** The quotient, if the division leaves no remainder. */
  Optional<Polynomial> over(Polynomial divisor) {
    if (IntStream.range(0, degrees.length).anyMatch(v -> divisor.degrees[v] > degrees[v])) {
      return Optional.empty();
    }
    return Optional.ofNullable(MultivariateDivision.divideOrNull(terms, divisor.terms))
        .map(Polynomial::new);
  }

  /** The pseudo-remainder: where the divisor vanishes and its lead does not, it has our zeros. */
  Polynomial remainder(Polynomial divisor, int variable) {
    int degree = divisor.degree(variable);
    Polynomial lead = divisor.lead(variable);
    Polynomial rest = this;
    while (rest.degree(variable) >= degree) {
      Polynomial shift = rest.lead(variable).times(power(variable, rest.degree(variable) - degree));
      rest = rest.times(lead).minus(divisor.times(shift));
    }
    return rest;
  }

  Polynomial coefficient(int variable, int exponent) {
    return new Polynomial(terms.coefficientOf(variable, exponent));
  }

  Polynomial lead(int variable) {
    return coefficient(variable, degree(variable));
  }

  /** The terms whose exponents pass the test. */
  Polynomial select(Predicate<int[]> test) {
    return new Polynomial(
        terms.create(terms.collection().stream().filter(m -> test.test(m.exponents)).toList()));
  }

  /** With coprime coefficients and a positive leading one. */
  Polynomial primitive() {
    return new Polynomial(terms.clone().divideExact(new BigInteger(content())));
  }

  /** The greatest common divisor of the coefficients, with the sign of the leading one. */
  java.math.BigInteger content() {
    java.math.BigInteger content = java.math.BigInteger.ZERO;
    for (BigInteger coefficient : terms.coefficients()) {
      content = content.gcd(convert(coefficient));
    }
    return terms.signumOfLC() < 0 ? content.negate() : content;
  }

  /** With random numbers put for the other variables. */
  Polynomial inOneVariable(int kept, Random random) {
    int[] others = variables().filter(v -> v != kept).toArray();
    BigInteger[] values = new BigInteger[others.length];
    Arrays.setAll(values, k -> BigInteger.valueOf(2 + random.nextInt(1000)));
    return new Polynomial(terms.evaluate(others, values));
  }

  /** The irreducible factors, repeated by multiplicity. For small polynomials only. */
  List<Polynomial> factorInFull() {

    Budget.superviseRings();
    var decomposition = MultivariateFactorization.Factor(terms.clone());
    List<Polynomial> factors = new ArrayList<>();
    for (int i = 0; i < decomposition.size(); i++) {
      var factor = decomposition.get(i).setOrdering(MonomialOrder.LEX);
      for (int k = 0; k < decomposition.getExponent(i) && !factor.isConstant(); k++) {
        factors.add(new Polynomial(factor).primitive());
      }
    }
    return factors;
  }

  /** The terms, from the leading one down. */
  List<Term> terms() {
    List<Term> list = new ArrayList<>();
    for (var iterator = terms.descendingIterator(); iterator.hasNext(); ) {
      Monomial<BigInteger> monomial = iterator.next();
      list.add(new Term(convert(monomial.coefficient), monomial.exponents));
    }
    return list;
  }

  /** The variables that occur. */
  IntStream variables() {
    return IntStream.range(0, degrees.length).filter(v -> degrees[v] > 0);
  }

  int degree(int variable) {
    return degrees[variable];
  }

  int size() {
    return terms.size();
  }

  boolean isZero() {
    return terms.isZero();
  }

  boolean isConstant() {
    return terms.isConstant();
  }

  /** Whether the terms cancel at a point that is known to nearly full precision. */
  boolean vanishesAt(double[] point) {
    List<Term> all = terms();
    double[] logs =
        all.stream()
            .mapToDouble(
                t ->
                    Math.log(Math.abs(t.coefficient.doubleValue()))
                        + t.variables()
                            .mapToDouble(v -> t.exponents[v] * Math.log(Math.abs(point[v])))
                            .sum())
            .toArray();
    double largest = Arrays.stream(logs).max().orElse(0);
    double sum = 0;
    for (int k = 0; k < logs.length; k++) {
      Term term = all.get(k);
      int negatives = term.variables().filter(v -> point[v] < 0).map(v -> term.exponents[v]).sum();
      sum +=
          term.coefficient.signum() * (negatives % 2 == 0 ? 1 : -1) * Math.exp(logs[k] - largest);
    }
    return !(Math.abs(sum) > 1e-10);
  }

  boolean hasOneSign() {
    return terms.stream().allMatch(coefficient -> coefficient.signum() == terms.signumOfLC());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that
        && Arrays.equals(degrees, that.degrees)
        && terms.equals(that.terms);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(degrees) + size();
  }

  @Override
  public String toString() {
    return terms.toString();
  }

  private static java.math.BigInteger convert(BigInteger value) {
    return new java.math.BigInteger(value.toByteArray());
  }

  /** A coefficient times powers of the variables. */
  static final class Term {
    final java.math.BigInteger coefficient;
    final int[] exponents;

    private Term(java.math.BigInteger coefficient, int[] exponents) {
      this.coefficient = coefficient;
      this.exponents = exponents;
    }

    IntStream variables() {
      return IntStream.range(0, exponents.length).filter(v -> exponents[v] > 0);
    }
  }
}
