package org.epifrac.claim;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Numbers;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import org.epifrac.expression.Expression;

/**
 * A question for a student. A wrong answer gets the hint and never an error; a wrong worked
 * solution is an error, so running a lesson tests it.
 *
 * <pre>{@code
 * var doubling = exercise("What is R0 if beta doubles?", 5.0).hint("R0 is beta/gamma.");
 * doubling.check(4)
 * }</pre>
 */
public final class Exercise implements Displayable {
  private static final double DEFAULT_TOLERANCE = 0.01;
  private static final int TRIAL_POINTS = 8;

  private final String question;

  /** A number, or a formula in model syntax. */
  private final Expression answer;

  private final double tolerance;
  private final String hint;

  private Exercise(String question, Expression answer, double tolerance, String hint) {
    this.question = question;
    this.answer = answer;
    this.tolerance = tolerance;
    this.hint = hint;
  }

  /** A question whose answer is a number, accepted within 1%. */
  public static Exercise of(String question, double answer) {
    return new Exercise(
        question, Expression.constant(answer), DEFAULT_TOLERANCE * Math.abs(answer), "");
  }

  /** A question whose answer is a formula, accepted in any equivalent form. */
  public static Exercise of(String question, String formula) {
    return new Exercise(question, Expression.parse(formula), 0, "");
  }

  /** Accepts a number this far from the answer, in the answer's own unit. */
  public Exercise within(double distance) {
    if (!(distance >= 0)) {
      throw new EpifracException(
          "An exercise's tolerance must be zero or more, not " + distance + ".");
    }
    return new Exercise(question, answer, distance, hint);
  }

  /** What a student is told after a wrong answer. */
  public Exercise hint(String text) {
    return new Exercise(question, answer, tolerance, text);
  }

  /** Shows the question and asks for an answer. */
  public Document check() {
    String example = answer.symbols().isEmpty() ? "check(1.5)" : "check(\"a*b/c\")";
    return Document.builder()
        .add(this)
        .paragraph("Put your answer between the brackets, as in " + example + ", and run again.")
        .build();
  }

  /** Says whether the number is right, with the hint if it is not. */
  public Document check(double attempt) {
    return Double.isFinite(attempt)
        ? judge(Expression.constant(attempt))
        : notYet(Numbers.readable(attempt));
  }

  /** Says whether the formula is right, with the hint if it is not. */
  public Document check(String formula) {
    try {
      return judge(Expression.parse(formula));
    } catch (EpifracException unreadable) {
      return Document.builder()
          .paragraph("Not yet.")
          .code(String.valueOf(unreadable.getMessage()))
          .build();
    }
  }

  /** A worked solution: shows the answer, and fails if it is wrong. */
  public Document solution(double value) {
    return solved(Expression.constant(value));
  }

  /** A worked solution that is a formula. */
  public Document solution(String formula) {
    return solved(Expression.parse(formula));
  }

  @Override
  public Document document() {
    return Document.of(question);
  }

  @Override
  public String toString() {
    return question;
  }

  private Document solved(Expression attempt) {
    if (!accepts(attempt)) {
      throw new EpifracException(
          "The worked solution gives "
              + attempt
              + ", but the exercise expects "
              + answer
              + ". Correct one of them.");
    }
    return judge(attempt);
  }

  private Document judge(Expression attempt) {
    Object shown = attempt instanceof Expression.Constant number ? number.value() : attempt;
    return accepts(attempt) ? Document.of("✓ Correct: ", shown, ".") : notYet(shown);
  }

  private Document notYet(Object attempt) {
    return Document.of(
        "✗ Not yet: ", attempt, " is not the answer.", hint.isEmpty() ? "" : " Hint: " + hint);
  }

  /** Formulas that agree at several random points are taken to be the same. */
  private boolean accepts(Expression attempt) {
    Random random = new Random(1);
    boolean compared = false;
    for (int trial = 0; trial < TRIAL_POINTS; trial++) {
      Map<String, Double> point = new HashMap<>();
      answer.plus(attempt).symbols().stream()
          .filter(Predicate.not("pi"::equals))
          .forEach(name -> point.put(name, 0.1 + random.nextDouble()));
      double expected = answer.evaluate(point);
      if (Double.isFinite(expected)) {
        compared = true;
        if (!(Math.abs(attempt.evaluate(point) - expected)
            <= tolerance + 1e-10 * Math.abs(expected))) {
          return false;
        }
      }
    }
    return compared;
  }
}
