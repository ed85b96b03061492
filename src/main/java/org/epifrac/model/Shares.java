package org.epifrac.model;

import java.util.List;
import java.util.function.Predicate;
import org.epifrac.expression.Expression;
import org.epifrac.expression.internal.Term;

/**
 * Recognises the differences that stand for a share of the population. Multiplied out, their
 * negative parts would pass for losses, and R0 would come out wrong.
 */
final class Shares {
  private final Declarations model;
  private final List<String> infected;

  Shares(Declarations model) {
    this.model = model;
    this.infected = model.infected();
  }

  /** The sums that stay whole within one summand of an equation. */
  Predicate<Expression> in(Expression summand) {
    boolean contact =
        Term.factors(summand).above().stream()
            .anyMatch(f -> !isPool(f) && f.symbols().stream().anyMatch(infected::contains));
    return sum -> isProbability(sum) || (contact && isPool(sum));
  }

  /** Like 1 − exp(−bI) or 1 − 1/(1 + aI): a number less something that is not a polynomial. */
  private boolean isProbability(Expression sum) {
    List<Term> taken = parts(sum, true);
    return isNumber(parts(sum, false))
        && !taken.isEmpty()
        && taken.stream().allMatch(this::isCurved);
  }

  /** Like 1 − I − R or N − I − R: those left when some, not all of them infected, are taken. */
  private boolean isPool(Expression sum) {
    List<Term> whole = parts(sum, false);
    List<Term> taken = parts(sum, true);
    boolean counts = taken.stream().allMatch(term -> term.size() instanceof Expression.Symbol);
    return (counts || isNumber(whole))
        && taken.stream().allMatch(term -> hasState(term.size()))
        && taken.stream()
            .flatMap(term -> term.size().symbols().stream())
            .anyMatch(name -> model.isCompartment(name) && !infected.contains(name));
  }

  private boolean isCurved(Term term) {
    return term.below().stream().anyMatch(this::hasState)
        || term.above().stream()
            .anyMatch(
                factor ->
                    factor instanceof Expression.Power power
                        ? hasState(power.exponent())
                        : factor instanceof Expression.Call && hasState(factor));
  }

  private boolean hasState(Expression expression) {
    return expression.symbols().stream().anyMatch(model::isCompartment);
  }

  private static boolean isNumber(List<Term> terms) {
    return terms.size() == 1 && terms.get(0).size().symbols().isEmpty();
  }

  private static List<Term> parts(Expression sum, boolean negative) {
    return sum instanceof Expression.Sum
        ? sum.children().stream().map(Term::factors).filter(t -> t.negative() == negative).toList()
        : List.of();
  }
}
