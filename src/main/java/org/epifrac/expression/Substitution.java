package org.epifrac.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epifrac.expression.Expression.Call;
import org.epifrac.expression.Expression.Negation;
import org.epifrac.expression.Expression.Power;
import org.epifrac.expression.Expression.Product;
import org.epifrac.expression.Expression.Quotient;
import org.epifrac.expression.Expression.Sum;
import org.epifrac.expression.Expression.Symbol;

/** Replaces names in a tree, sharing the branches that stay as they are. */
final class Substitution {
  private Substitution() {}

  @SuppressWarnings("ReferenceEquality") // Identity is what shows that a branch is untouched.
  static Expression apply(Expression expression, Map<String, ? extends Expression> replacements) {
    if (expression instanceof Symbol symbol) {
      Expression replacement = replacements.get(symbol.name());
      return replacement == null ? expression : replacement;
    }
    List<Expression> children = new ArrayList<>();
    boolean changed = false;
    for (Expression child : expression.children()) {
      Expression replaced = apply(child, replacements);
      changed |= replaced != child;
      children.add(replaced);
    }
    if (!changed) {
      return expression;
    }
    if (expression instanceof Negation) {
      return children.get(0).negate();
    }
    if (expression instanceof Sum) {
      return Expression.sum(children);
    }
    if (expression instanceof Product) {
      return Expression.product(children);
    }
    if (expression instanceof Quotient) {
      return children.get(0).over(children.get(1));
    }
    if (expression instanceof Power) {
      return children.get(0).pow(children.get(1));
    }
    return new Call(((Call) expression).function(), children);
  }
}
