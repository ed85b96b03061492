package org.epifrac.expression;

import static org.epifrac.expression.Arithmetic.ONE;
import static org.epifrac.expression.Arithmetic.ZERO;

import java.util.ArrayList;
import java.util.List;
import org.epifrac.expression.Expression.Call;
import org.epifrac.expression.Expression.Negation;
import org.epifrac.expression.Expression.Power;
import org.epifrac.expression.Expression.Product;
import org.epifrac.expression.Expression.Quotient;
import org.epifrac.expression.Expression.Sum;
import org.epifrac.expression.Expression.Symbol;

/** The rules of differentiation. */
final class Differentiation {
  private static final Expression TWO = Expression.constant(2);

  private Differentiation() {}

  static Expression of(Expression expression, String name) {
    if (expression instanceof Symbol symbol) {
      return symbol.name().equals(name) ? ONE : ZERO;
    }
    List<Expression> slopes = new ArrayList<>();
    boolean constant = true;
    for (Expression child : expression.children()) {
      Expression slope = of(child, name);
      constant &= slope.isZero();
      slopes.add(slope);
    }
    if (constant) {
      return ZERO;
    }
    if (expression instanceof Negation) {
      return slopes.get(0).negate();
    }
    if (expression instanceof Sum) {
      return Expression.sum(slopes);
    }
    if (expression instanceof Product product) {
      return product(product.factors(), slopes);
    }
    if (expression instanceof Quotient q) {
      return slopes
          .get(0)
          .over(q.denominator())
          .minus(q.numerator().times(slopes.get(1)).over(q.denominator().pow(TWO)));
    }
    if (expression instanceof Power p) {
      Expression lowered = p.base().pow(p.exponent().minus(ONE));
      return Expression.product(List.of(p.exponent(), lowered, slopes.get(0)))
          .plus(Expression.product(List.of(p, call(MathFunction.LOG, p.base()), slopes.get(1))));
    }
    return chain((Call) expression, slopes);
  }

  private static Expression product(List<Expression> factors, List<Expression> slopes) {
    List<Expression> terms = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      if (!slopes.get(i).isZero()) {
        List<Expression> term = new ArrayList<>(factors);
        term.set(i, slopes.get(i));
        terms.add(Expression.product(term));
      }
    }
    return Expression.sum(terms);
  }

  private static Expression chain(Call call, List<Expression> slopes) {
    Expression x = call.arguments().get(0);
    Expression dx = slopes.get(0);
    return switch (call.function()) {
      case EXP -> call.times(dx);
      case LOG -> dx.over(x);
      case SQRT -> dx.over(TWO.times(call));
      case SIN -> call(MathFunction.COS, x).times(dx);
      case COS -> call(MathFunction.SIN, x).times(dx).negate();
      case ABS -> TWO.times(call(MathFunction.STEP, x)).minus(ONE).times(dx);
      case STEP -> ZERO;
      case MIN, MAX -> extremum(call, slopes);
    };
  }

  /**
   * The slope of whichever argument wins. In a tie that is the first that is not constant: a
   * compartment at zero can only grow, so max(0, I) and max(I, 0) both have slope 1 there.
   */
  private static Expression extremum(Call call, List<Expression> slopes) {
    List<Expression> terms = new ArrayList<>();
    Expression undecided = ONE;
    for (int i = 0; i < slopes.size(); i++) {
      if (!slopes.get(i).isZero()) {
        Expression lead = call.arguments().get(i).minus(call);
        Expression wins =
            call(MathFunction.STEP, call.function() == MathFunction.MAX ? lead : lead.negate());
        terms.add(Expression.product(List.of(undecided, wins, slopes.get(i))));
        undecided = undecided.times(ONE.minus(wins));
      }
    }
    return Expression.sum(terms);
  }

  private static Expression call(MathFunction function, Expression argument) {
    return new Call(function, List.of(argument));
  }
}
