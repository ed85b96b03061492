package org.epifrac.expression;

import java.util.List;
import java.util.stream.Collectors;
import org.epifrac.core.internal.Numbers;
import org.epifrac.document.internal.Mathematics;
import org.epifrac.expression.Expression.Call;
import org.epifrac.expression.Expression.Constant;
import org.epifrac.expression.Expression.Negation;
import org.epifrac.expression.Expression.Power;
import org.epifrac.expression.Expression.Product;
import org.epifrac.expression.Expression.Quotient;
import org.epifrac.expression.Expression.Sum;
import org.epifrac.expression.Expression.Symbol;

/** Prints a tree with only the brackets that it needs. */
enum Printer {
  PLAIN,
  LATEX;

  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int POWER = 2;
  private static final int ATOM = 3;

  String print(Expression expression) {
    if (expression instanceof Constant constant) {
      String digits = Numbers.exact(constant.value());
      return this == LATEX ? Mathematics.number(digits) : digits;
    }
    if (expression instanceof Symbol symbol) {
      return this == LATEX ? Names.latex(symbol.name()) : symbol.name();
    }
    if (expression instanceof Negation negation) {
      return "-" + operand(negation.operand(), PRODUCT);
    }
    if (expression instanceof Sum sum) {
      return sum(sum.terms());
    }
    if (expression instanceof Product product) {
      return product(product.factors());
    }
    if (expression instanceof Quotient q) {
      return this == LATEX
          ? "\\frac{" + print(q.numerator()) + "}{" + print(q.denominator()) + "}"
          : operand(q.numerator(), PRODUCT) + "/" + operand(q.denominator(), POWER);
    }
    if (expression instanceof Power p) {
      return operand(p.base(), ATOM)
          + (this == LATEX ? "^{" + print(p.exponent()) + "}" : "^" + operand(p.exponent(), ATOM));
    }
    return call((Call) expression);
  }

  private String sum(List<Expression> terms) {
    StringBuilder out = new StringBuilder();
    for (Expression term : terms) {
      String text = print(term);
      if (out.isEmpty()) {
        out.append(text);
      } else {
        out.append(text.startsWith("-") ? " - " + text.substring(1) : " + " + text);
      }
    }
    return out.isEmpty() ? "0" : out.toString();
  }

  private String product(List<Expression> factors) {
    StringBuilder out = new StringBuilder();
    for (Expression factor : factors) {
      String text = operand(factor, PRODUCT);
      if (!out.isEmpty()) {
        boolean number = Character.isDigit(text.charAt(0)) || text.matches("\\\\frac\\{\\d.*");
        out.append(this == PLAIN ? "*" : number ? " \\cdot " : "\\,");
      }
      out.append(text);
    }
    return out.isEmpty() ? "1" : out.toString();
  }

  private String call(Call call) {
    String arguments = call.arguments().stream().map(this::print).collect(Collectors.joining(", "));
    if (this == PLAIN) {
      return call.function() + bracket(arguments);
    }
    return switch (call.function()) {
      case SQRT -> "\\sqrt{" + arguments + "}";
      case ABS -> "\\left|" + arguments + "\\right|";
      case STEP -> "\\operatorname{step}" + bracket(arguments);
      default -> "\\" + call.function() + bracket(arguments);
    };
  }

  private String operand(Expression expression, int least) {
    String text = print(expression);
    return binding(expression) < least ? bracket(text) : text;
  }

  private int binding(Expression expression) {
    if (expression instanceof Constant constant) {
      if (constant.value().signum() < 0) {
        return SUM;
      }
      return print(constant).contains("\\times") ? PRODUCT : ATOM;
    }
    if (expression instanceof Sum || expression instanceof Negation) {
      return SUM;
    }
    if (expression instanceof Product || expression instanceof Quotient) {
      return PRODUCT;
    }
    return expression instanceof Power ? POWER : ATOM;
  }

  private String bracket(String text) {
    return this == LATEX && text.contains("\\frac")
        ? "\\left(" + text + "\\right)"
        : "(" + text + ")";
  }
}
