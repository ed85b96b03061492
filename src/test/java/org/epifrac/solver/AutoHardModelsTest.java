package org.epifrac.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.epifrac.solver.Examples.model;
import static org.epifrac.solver.Examples.solve;

import java.util.List;
import java.util.Random;
import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nonlinear models, checked by invariants, published values and other methods. */
class AutoHardModelsTest {
  private static final Model SEIRS =
      model(
          "S' = w*R - b*S*I/N; E' = b*S*I/N - e*E; I' = e*E - g*I; R' = g*I - w*R; N = 1e9;"
              + " S(0) = N; E(0) = 0; I(0) = 1e-9; R(0) = 0; b = 1; e = 1e4; g = 0.2; w = 1e-4");

  /** The values at t = 40 are from SciPy's Radau at a relative tolerance of 1e-11. */
  @Test
  void robertsonsStiffReaction() {
    Model model =
        model(
            "A' = -0.04*A + 1e4*B*C; B' = 0.04*A - 1e4*B*C - 3e7*B^2; C' = 3e7*B^2; A(0) = 1; B(0)"
                + " = 0; C(0) = 0");
    Solution run = solve(model, "classical", 1e5);
    assertThat(run.value("A", 40)).isCloseTo(0.7158270687, within(1e-7));
    assertThat(run.value("B", 40)).isCloseTo(0.9185534765e-5, within(1e-12));
    assertThat(run.steps()).isLessThan(100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "classical",
        "caputo(0.999999)",
        "caputo(0.6)",
        "caputo(0.1)",
        "caputo-fabrizio(0.5)",
        "atangana-baleanu(0.7)",
        "fractal-power(0.7,0.7)",
        "fractal-exponential(0.8,0.6)",
        "fractal-mittag-leffler(0.9,0.8)",
        "piecewise(caputo(0.3),20,classical,70,atangana-baleanu(0.9))"
      })
  void aStiffEpidemicFromOneBillionthOfACase(String derivative) {
    Solution run = solve(SEIRS, derivative, 500);
    Solution tight = solve(Solver.auto().tolerance(1e-11), SEIRS, derivative, 500);
    assertThat(run.difference(tight).relative()).isLessThan(1e-6);
    assertThat(run.value("S + E + I + R", 500)).isCloseTo(1e9, within(1.0));
    assertThat(run.value("I", 1)).isPositive();
  }

  @Test
  void theOrderTendsToOneContinuously() {
    Model model = Model.load("gu2021");
    Solution classical = solve(model, "classical", 300);
    double near = solve(model, "caputo(0.999999)", 300).difference(classical).relative();
    assertThat(solve(model, "caputo(0.9999)", 300).difference(classical).relative() / near)
        .isCloseTo(100, within(1.0));
  }

  /** With a·growth above 1, Newton's method from the initial state finds the root with I &lt; 0. */
  @Test
  void theJumpTakesTheRootWithInfections() {
    Model logistic = model("I' = 8*I*(1 - I); I(0) = 1e-6");
    assertThat(solve(logistic, "caputo-fabrizio(0.5)", 1).value("I", 1e-12))
        .isCloseTo((3 + Math.sqrt(9 + 16e-6)) / 8, within(1e-9));
  }

  /**
   * The rate of X is on for only the very start of the first step, where the fractal weight is
   * large.
   */
  @Test
  void aCornerWithinASingularStart() {
    Model model =
        model(
            "S' = -0.5*S*I/1e6; I' = 0.5*S*I/1e6 - 0.2*I; X' = max(0, I - 1e4) - 0.1*X; S(0) = 1e6;"
                + " I(0) = 50; X(0) = 0");
    Solution run = solve(model, "fractal-exponential(0.9,0.9)", 100);
    Solution fixed = solve(Solver.of("rk4", 0.01), model, "fractal-exponential(0.9,0.9)", 100);
    assertThat(run.value("X", 50) / fixed.value("X", 50)).isCloseTo(1, within(1e-5));
  }

  @Test
  void noInfectionComesFromNothing() {
    Model free = model("S' = 1 - S*I - 0.01*S; I' = S*I - 0.5*I; S(0) = 1; I(0) = 0");
    for (String derivative : List.of("classical", "caputo(0.5)", "fractal-exponential(0.8,0.3)")) {
      assertThat(solve(free, derivative, 500).values("I")).containsOnly(0);
    }
  }

  @Test
  void aSmallChanceOfInfectionKeepsItsDigits() {
    Model model = model("I' = 1e12*(1 - exp(-I/1e12)) - 0.5*I; I(0) = 1e-3");
    assertThat(solve(model, "classical", 10).value("I", 10) / (1e-3 * Math.exp(5)))
        .isCloseTo(1, within(1e-6));
  }

  /** What a fit does: wild parameters and a new order every time. */
  @Test
  void randomEpidemicsAgreeWithTheirTighterSelvesAndStayPositive() {
    Random random = new Random(3);
    for (int trial = 0; trial < 150; trial++) {
      Model model = SEIRS.with("I(0)", Math.pow(10, 7 * random.nextDouble()));
      for (String rate : List.of("b", "e", "g", "w")) {
        model = model.with(rate, Math.pow(10, 4 * random.nextDouble() - 2.5));
      }
      String family =
          List.of("caputo", "caputo", "caputo-fabrizio", "atangana-baleanu").get(trial % 4);
      String derivative = family + "(" + (0.1 + 0.9 * random.nextDouble()) + ")";
      double until = Math.pow(10, 3 * random.nextDouble());
      Solution run = solve(model, derivative, until);
      assertThat(
              run.difference(solve(Solver.auto().tolerance(1e-11), model, derivative, until))
                  .relative())
          .as("trial %d", trial)
          .isLessThan(1e-6);
      assertThat(run.value("I", until)).as("trial %d", trial).isPositive();
    }
  }
}
