package org.epifrac.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epifrac.solver.Examples.model;
import static org.epifrac.solver.Examples.solve;

import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With a &gt; 0 each time has several roots, and only one of them is the solution. */
class PresentRootTest {
  /** Below the threshold at rest and above it at the start, so the root turns at t near 1e-15. */
  private static final Model VACCINATED =
      model(
          "S' = 6233 - b*S*I + 0.0269*R - 0.05354*S + 0.0106*P; I' = b*S*I - 0.30297*I;"
              + " R' = 0.296*I - 0.03254*R; V' = 0.0362*S - 0.00564*V; P' = 0.0117*S - 0.01624*P;"
              + " D' = 0.00133*I; S(0) = 970000; I(0) = 100; R(0) = 6738.94; V(0) = 0; P(0) = 0;"
              + " D(0) = 0; b = 1.96e-6");

  @ParameterizedTest
  @ValueSource(doubles = {100, 1, 1e-4})
  void aTurnAtTheSingularStartKeepsThePositiveRoot(double seed) {
    Model model = VACCINATED.with("I(0)", seed);
    String derivative = "fractal-mittag-leffler(0.66,0.76)";
    Solution run = solve(model, derivative, 30);
    Solution fixed = solve(Solver.of("abm", 1e-3), model, derivative, 30);
    assertThat(run.value("I", 0.1)).isPositive();
    assertThat(run.value("I", 10)).isCloseTo(fixed.value("I", 10), withinPercentage(0.01));
  }

  /**
   * At a tiny order a is 1 and the integral hardly counts, so y is the positive root of y = y0 +
   * y·(r − y) as r passes 1.
   */
  @ParameterizedTest
  @ValueSource(strings = {"auto", "abm"})
  void aTurnLaterOnKeepsThePositiveRoot(String method) {
    Model model = model("y' = y*(2 - t - y); y(0) = 1e-12");
    Solver solver = method.equals("auto") ? Solver.auto() : Solver.of(method, 0.07);
    Solution run = solve(solver, model, "caputo-fabrizio(1e-15)", 1.4);
    assertThat(run.value("y", 0.7)).isCloseTo(0.3, withinPercentage(1e-4));
    assertThat(run.value("y", 1.4)).isCloseTo(1e-12 / 0.4, withinPercentage(0.1));
  }

  @Test
  void theExcursionAtTheStartDoesNotLoosenLaterSteps() {
    Model model =
        model(
            "S' = -b*S*I - 0.00126*S; V' = 0.00126*S - 0.368*b*V*I;"
                + " I' = b*I*(S + 0.368*V) - 0.284*I - 0.264*I/(1 + 0.00216*I);"
                + " S(0) = 9700; V(0) = 0; I(0) = 1; b = 7.26e-5*(1 - 0.7*step(t - 30/7))");
    String derivative = "fractal-mittag-leffler(0.31,0.77)";
    Solution run = solve(model, derivative, 30);
    Solution tight = solve(Solver.auto().tolerance(1e-12), model, derivative, 30);
    for (double t = 4.3; t < 7; t += 0.1) {
      assertThat(run.value("I", t)).isCloseTo(tight.value("I", t), withinPercentage(3e-5));
    }
  }
}
