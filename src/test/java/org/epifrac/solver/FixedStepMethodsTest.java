package org.epifrac.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.epifrac.solver.Examples.DECAY;
import static org.epifrac.solver.Examples.SIR;
import static org.epifrac.solver.Examples.model;
import static org.epifrac.solver.Examples.solve;

import java.util.Arrays;
import java.util.List;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.Notices;
import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixedStepMethodsTest {
  /**
   * The orders that docs/solving.md states, for abm, adams-bashforth, newton-polynomial, euler,
   * rk2, rk4, nsfd.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "classical; 2 2 3 1 2 4 1",
        "caputo(0.7); 1.7 1.7 1.7 1 1.7 - 1",
        "caputo(0.9,0.6,1); 1.6 1.6 1.6 1 1.6 - 1",
        "caputo-fabrizio(0.8); 2 2 3 1 2 4 -",
        "atangana-baleanu(0.8); 1.8 1.8 1.8 1 1.8 - -",
        "fractal-power(0.9,0.7); 1.3 1.3 1.3 1 1.3 - -",
        "fractal-power(1,0.7); 1.4 1.4 1.4 1 1.4 1.4 -",
        "piecewise(classical,3.3,caputo(0.6)); 1.6 1.6 1.6 1 1.6 - 1"
      })
  void ordersOfConvergence(String derivative, String orders) {
    List<String> expected = List.of(orders.split(" "));
    Solution exact = solve(Solver.auto().tolerance(1e-13), SIR, derivative, 10);
    for (int m = 0; m < expected.size(); m++) {
      String method = Solver.methods().get(m + 1);
      if (expected.get(m).equals("-")) {
        assertThatThrownBy(() -> solve(Solver.of(method, 0.1), SIR, derivative, 10))
            .hasMessageContaining(method + " does not apply")
            .hasMessageContaining("The methods that do apply are auto, abm, adams-bashforth");
      } else {
        double order = Double.parseDouble(expected.get(m));
        double h = order > 2 ? 0.05 : 0.001;
        double ratio = error(method, h, exact) / error(method, h / 2, exact);
        assertThat(Math.log(ratio) / Math.log(2)).as(method).isCloseTo(order, within(0.15));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fractal-exponential(0.9,0.7)", "fractal-mittag-leffler(0.9,0.7)"})
  void aSingularStartStillConverges(String derivative) {
    Solution exact = solve(SIR, derivative, 10);
    for (String method : List.of("abm", "adams-bashforth", "newton-polynomial", "euler", "rk2")) {
      assertThat(error(method, 0.0005, exact))
          .as(method)
          .isLessThan(error(method, 0.05, exact) / 5);
    }
  }

  @Test
  void classicalMethodsAreTheTextbookOnes() {
    assertThat(solve(Solver.of("euler", 0.5), DECAY, "classical", 2).value("y", 2))
        .isEqualTo(0.0625);
    assertThat(solve(Solver.of("rk2", 0.5), DECAY, "classical", 1).value("y", 1))
        .isEqualTo(0.625 * 0.625);
    assertThat(solve(Solver.of("rk4", 1), DECAY, "classical", 1).value("y", 1))
        .isCloseTo(0.375, within(1e-15));
    assertThat(solve(Solver.of("nsfd", 1), DECAY, "classical", 3).value("y", 3)).isEqualTo(0.125);
  }

  @ParameterizedTest
  @ValueSource(strings = {"classical", "caputo(0.98)", "caputo(0.4)", "caputo(1,0.5,0.9,0.7,0.7)"})
  void nsfdStaysPositiveAtAnyStep(String derivative) {
    Model model = Model.load("din2023");
    for (double h : new double[] {0.5, 1, 10, 1000}) {
      assertThat(solve(Solver.of("nsfd", h), model, derivative, 200 * h).minimum().value())
          .isNotNegative();
    }
  }

  @Test
  void nsfdKeepsEquilibriaAndEmptyCompartments() {
    Model model =
        model("S' = 2 - S*I - S; I' = S*I - 1.5*I; X' = X*S; S(0) = 2; I(0) = 0.1; X(0) = 0");
    assertThat(solve(Solver.of("nsfd", 5), model, "classical", 5000).at(5000))
        .containsExactly(new double[] {1.5, 1.0 / 3, 0}, within(1e-12));
  }

  @Test
  void aRunEndsExactlyAtAHorizonOffTheGrid() {
    for (String method : Solver.methods().subList(1, 8)) {
      Solution run = solve(Solver.of(method, 0.003), DECAY, "classical", 1);
      assertThat(run.until()).isEqualTo(1);
      assertThat(run.mesh()).endsWith(1).isSorted();
      assertThat(run.value("y", 1))
          .as(method)
          .isCloseTo(Math.exp(-1), within(List.of("euler", "nsfd").contains(method) ? 6e-4 : 2e-6));
    }
    assertThat(solve(Solver.of("euler", 5), DECAY, "classical", 0.5).value("y", 0.5))
        .isEqualTo(0.5);
  }

  @Test
  void aLongRunKeepsLittleButLosesNothing() {
    Model model = model("y' = step(t - 3.21) - y; y(0) = 1");
    Solution run = solve(Solver.of("abm", 1e-5), model, "caputo(0.8)", 10);
    assertThat(run.steps()).isEqualTo(1_000_000);
    assertThat(run.mesh()).hasSizeLessThan(21_000);
    Solution exact = solve(model, "caputo(0.8)", 10);
    for (double t : new double[] {0.00123, 1.234567, 3.2099, 3.2123, 7.654321}) {
      assertThat(run.value("y", t)).isCloseTo(exact.value("y", t), within(t < 3.21 ? 2e-8 : 3e-5));
    }
  }

  @Test
  void outputTimesOfALongRunAreItsOwnSteps() {
    Solution run = solve(Solver.of("euler", 1e-5).every(0.07013), DECAY, "classical", 10);
    assertThat(Arrays.stream(run.mesh()).filter(t -> Math.abs(t - 9.11690) < 1e-9)).hasSize(1);
    assertThat(run.value("y", 9.1169) / Math.exp(911690 * Math.log1p(-1e-5)))
        .isCloseTo(1, within(1e-11));
  }

  @Test
  void smallOrdersRunWithAWarningWhereAutoRefuses() {
    Derivative derivative = Derivative.fractalPower(0.5, 0.5);
    assertThatThrownBy(() -> Solver.auto().solve(DECAY, derivative, 1))
        .hasMessageContaining("no continuous solution")
        .hasMessageContaining("adams-bashforth");
    assertThat(
            Examples.warnings(
                () ->
                    Solver.of("adams-bashforth", 0.01).solve(DECAY.with("r", 0.1), derivative, 1)))
        .singleElement()
        .asString()
        .contains("no continuous solution");
    assertThat(
            Notices.quietly(
                    () -> Solver.auto().solve(DECAY, Derivative.classical().then(5, derivative), 4))
                .until())
        .isEqualTo(4);
  }

  private static double error(String method, double h, Solution exact) {
    Solution run = solve(Solver.of(method, h), SIR, exact.derivative().toString(), 10);
    return Difference.at(run, exact, SIR.compartments(), new double[] {0, 2, 4, 6, 8, 10})
        .relative();
  }
}
