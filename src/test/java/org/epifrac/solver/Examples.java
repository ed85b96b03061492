package org.epifrac.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.Notices;
import org.epifrac.model.Model;

/** Models and measures that the solvers' tests share. */
final class Examples {
  static final Model DECAY = model("y' = -r*y; y(0) = 1; r = 1");
  static final Model SIR =
      model("S' = -S*I; I' = S*I - 0.3*I; R' = 0.3*I; S(0) = 0.9; I(0) = 0.1; R(0) = 0");

  private Examples() {}

  static Model model(String statements) {
    return Model.parse(statements.replace(';', '\n'));
  }

  static Solution solve(Solver solver, Model model, String derivative, double until) {
    return Notices.quietly(() -> solver.solve(model, Derivative.parse(derivative), until));
  }

  static Solution solve(Model model, String derivative, double until) {
    return solve(Solver.auto(), model, derivative, until);
  }

  static List<String> warnings(Supplier<?> work) {
    List<String> warnings = new ArrayList<>();
    Notices.collecting(warnings::add, work);
    return warnings;
  }

  /**
   * The error against the largest exact value, at times spread both evenly and over six decades.
   */
  static double error(Solution solution, String expression, DoubleUnaryOperator exact) {
    double error = 0;
    double largest = Math.abs(solution.value(expression, 0));
    for (int j = 0; j < 60; j++) {
      double time = solution.until() * (j < 40 ? (j + 0.937) / 40 : Math.pow(10, 0.3 * (40 - j)));
      double value = exact.applyAsDouble(time);
      error = Math.max(error, Math.abs(solution.value(expression, time) - value));
      largest = Math.max(largest, Math.abs(value));
    }
    return error / largest;
  }
}
