package org.epifrac.algebra.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.epifrac.expression.Expression;

/** Walks over expression trees. */
public final class Trees {
  /** The most symbols and numbers in a formula that is still worth showing. */
  public static final int COMPACT = 90;

  private Trees() {}

  /** The same operation on changed operands. */
  public static Expression map(Expression e, UnaryOperator<Expression> change) {
    List<Expression> parts = e.children().stream().map(change).toList();
    if (e instanceof Expression.Sum) {
      return Expression.sum(parts);
    } else if (e instanceof Expression.Product) {
      return Expression.product(parts);
    } else if (e instanceof Expression.Negation) {
      return parts.get(0).negate();
    } else if (e instanceof Expression.Quotient) {
      return parts.get(0).over(parts.get(1));
    } else if (e instanceof Expression.Power) {
      return parts.get(0).pow(parts.get(1));
    }
    return e instanceof Expression.Call call ? new Expression.Call(call.function(), parts) : e;
  }

  /** The number of symbols and numbers, counted no further than 100,000. */
  public static int size(Expression e) {
    return size(e, 100_000);
  }

  private static int size(Expression e, int limit) {
    int size = 0;
    for (Expression child : e.children()) {
      size += size < limit ? size(child, limit - size) : 0;
    }
    return Math.max(1, size);
  }

  public static boolean compact(Expression e) {
    return size(e, COMPACT + 1) <= COMPACT;
  }

  /** The one with fewer symbols and numbers; the first in a tie. */
  public static Expression shorter(Expression first, Expression second) {
    return size(first) <= size(second) ? first : second;
  }

  /** Whether only the four operations and whole powers occur. */
  public static boolean rational(Expression e) {
    if (e instanceof Expression.Call
        || (e instanceof Expression.Power power && Exact.whole(power.exponent()).isEmpty())) {
      return false;
    }
    return e.children().stream().allMatch(Trees::rational);
  }
}
