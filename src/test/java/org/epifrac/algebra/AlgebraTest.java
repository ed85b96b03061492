package org.epifrac.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epifrac.algebra.internal.Algebra;
import org.epifrac.expression.Expression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlgebraTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a*c + a*d + b*c + b*d   | (a + b)*(c + d)
          (x^2 - y^2)/(x - y)     | x + y
          x^2 + 2*x*y + y^2       | (x + y)^2
          eta - eta*nu            | eta*(1 - nu)
          0.1*x + 0.2*x - 0.3*x   | 0
          x*exp(y)/(2*exp(y))     | x/2
          1/a - 1/b               | (b - a)/(a*b)
          """)
  void factors(String given, String factored) {
    assertThat(Algebra.factor(Expression.parse(given)).orElseThrow()).hasToString(factored);
  }

  @Test
  void leavesAloneWhatIsTooLargeOrUndefined() {
    Expression large = Expression.parse("(a + b + c + d + e + f + g)^30 + 1");
    assertThat(Algebra.factor(large)).isEmpty();
    assertThat(Algebra.simplify(large)).isEqualTo(large);
    assertThat(Algebra.isZero(large.minus(large))).isTrue();
    assertThat(Algebra.factor(Expression.parse("1/(x - x)"))).isEmpty();
    assertThat(Algebra.isZero(Expression.parse("(x - x)/(x - x)"))).isFalse();
  }

  @Test
  void seesThroughTheArgumentsOfFunctions() {
    assertThat(Algebra.isZero(Expression.parse("max(a*(b + c), d) - max(d, a*b + a*c)"))).isTrue();
    assertThat(Algebra.isZero(Expression.parse("exp(a) - exp(b)"))).isFalse();
    assertThat(Algebra.isZero(Expression.parse("1e-300*x"))).isFalse();
  }

  @Property(tries = 150, seed = "1")
  void factoringKeepsTheValue(@ForAll long seed) {
    Expression formula = random(new Random(seed), 4);
    Map<String, Double> point = Map.of("a", 0.731, "b", 1.877, "c", 2.593);
    Algebra.factor(formula)
        .ifPresentOrElse(
            factored -> {
              double value = formula.evaluate(point);
              assertThat(Algebra.identical(factored, formula)).isTrue();
              assertThat(factored.evaluate(point))
                  .isCloseTo(value, within(1e-8 * (1 + Math.abs(value))));
            },
            () -> assertThat(Algebra.identical(formula, formula)).as("divides by zero").isFalse());
  }

  private static Expression random(Random random, int depth) {
    if (depth == 0) {
      return Expression.parse(new String[] {"a", "b", "c", "1", "2.5"}[random.nextInt(5)]);
    }
    Expression left = random(random, depth - 1);
    Expression right = random(random, random.nextInt(depth));
    return switch (random.nextInt(4)) {
      case 0 -> left.plus(right);
      case 1 -> left.minus(right);
      case 2 -> left.times(right);
      default -> left.over(right);
    };
  }
}
