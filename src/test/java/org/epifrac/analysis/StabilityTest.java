package org.epifrac.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.epifrac.analysis.Textbook.model;

import org.epifrac.analysis.Stability.Verdict;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.Notices;
import org.epifrac.model.Model;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StabilityTest {
  /** A focus at (5, 5) with eigenvalues 0.2 ± i. */
  private static final Model FOCUS =
      Model.parse(
          "x' = g*(x - 5) - (y - 5)\ny' = (x - 5) + g*(y - 5)\nx(0) = 5.01\ny(0) = 5\ng = 0.2");

  private static final Equilibrium CENTRE = Equilibria.of(FOCUS).get(0);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          classical                           | false
          caputo(0.95)                        | false
          caputo(0.8)                         | true
          caputo(1,0.9)                       | false
          caputo(1,0.6)                       | true
          caputo(0.5,0.75)                    | true
          caputo-fabrizio(0.9)                | false
          caputo-fabrizio(0.7)                | true
          atangana-baleanu(0.97)              | false
          atangana-baleanu(0.85)              | true
          fractal-power(1,0.8)                | false
          piecewise(classical,2,caputo(0.7))  | true
          """)
  void theVerdictIsWhatASolutionDoes(String text, boolean stable) {
    Derivative derivative = Derivative.parse(text);
    assertThat(CENTRE.stability(derivative).stable()).isEqualTo(stable);
    Solution run = Notices.quietly(() -> Solver.auto().solve(FOCUS, derivative, 60));
    assertThat(Math.hypot(run.value("x", 60) - 5, run.value("y", 60) - 5) < 0.01).isEqualTo(stable);
  }

  @Test
  void theCriticalOrderIsMatignons() {
    double critical = 2 / Math.PI * Math.atan(5);
    assertThat(CENTRE.stability().criticalOrder()).isCloseTo(critical, within(1e-14));
    assertThat(CENTRE.stability(Derivative.caputo(critical)).verdict()).isEqualTo(Verdict.MARGINAL);
    assertThat(CENTRE.stability(Derivative.caputo(critical - 2e-6, critical - 1e-6)).stable())
        .isTrue();
    assertThat(CENTRE.stability(Derivative.caputo(critical + 2e-6, critical + 1e-6)).stable())
        .isFalse();
  }

  @Test
  void unequalOrdersHandleWidelySpreadRates() {
    Equilibria gu =
        Equilibria.of(Model.load("gu2021")).under(Derivative.caputo(1, 0.9, 0.8, 0.3, 0.95, 0.6));
    assertThat(gu.diseaseFree().stability().reason()).endsWith("It has 1.");
    assertThat(gu.endemic().stable()).isTrue();
  }

  @Test
  void saysWhereNoTheoremApplies() {
    Stability fractal = CENTRE.stability(Derivative.fractalPower(0.8, 0.9));
    assertThat(fractal.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThatThrownBy(fractal::stable).hasMessageContaining("would be stable");
    assertThat(
            Equilibria.of(model("sis")).endemic().stability(Derivative.caputo(0.8, 0.9)).verdict())
        .isEqualTo(Verdict.UNDECIDED);
    Stability kink =
        Equilibria.of(model("power-incidence").with("p", 0.5)).diseaseFree().stability();
    assertThat(kink.toString()).contains("undecided", "no finite slope");
  }

  @Test
  void theEndemicPolynomialOfSirIsTheTextbookOne() {
    Stability stability = Equilibria.of(model("births")).endemic().stability();
    CharacteristicPolynomial quadratic = stability.polynomial().factor("I");
    assertThat(quadratic.compartments()).containsExactly("S", "I");
    assertThat(quadratic.coefficients())
        .containsExactly(new double[] {1, 0.025, 0.003}, within(1e-15));
    assertThat(quadratic.check(1, "mu*R0").identical()).isTrue();
    assertThat(quadratic.check(2, "mu*(gamma + mu)*(R0 - 1)").identical()).isTrue();
    assertThat(quadratic.check(2, "mu*gamma*(R0 - 1)").identical()).isFalse();
    assertThat(stability.checkEntry("S", "I", "-(gamma + mu)").identical()).isTrue();
    assertThat(stability.polynomial().degree()).isEqualTo(3);
    assertThat(stability.toString()).contains("conditions hold");
  }

  @Test
  void checksAWholePrintedJacobian() {
    Stability stability = Equilibria.of(model("births")).diseaseFree().stability();
    String right = "-mu, -beta*S, 0\n0, beta*Lambda/mu - k, 0\n0, gamma, -mu";
    assertThat(stability.checkJacobian(right, "k = gamma + mu").toString())
        .startsWith("Identical:");
    FormulaCheck wrong = stability.checkJacobian(right.replace("-mu", "mu"), "k = gamma + mu");
    assertThat(wrong.identical()).isFalse();
    assertThat(wrong.typed()).isEqualTo("mu at (S, S)");
    assertThat(wrong.toString()).contains("(S, S)", "(R, R)").doesNotContain("(I, I)");
    assertThatThrownBy(() -> stability.checkJacobian("0, 0; 0, max(0, 1)"))
        .hasMessageContaining("[2, 2]");
  }

  @Test
  void aConservedTotalLowersTheDegree() {
    Stability stability = Equilibria.of(model("sis")).endemic().stability();
    assertThat(stability.realParts()).containsExactly(new double[] {-0.3}, within(1e-15));
    assertThat(stability.polynomial().check(1, "beta - gamma").identical()).isTrue();
    assertThat(stability.jacobian()).hasDimensions(2, 2);
  }

  @Test
  void hurwitzDeterminantsAreTheTextbookOnes() {
    RouthHurwitz cubic = RouthHurwitz.of(2, 12, 22, 12);
    assertThat(new double[] {cubic.determinant(1), cubic.determinant(2), cubic.determinant(3)})
        .containsExactly(6, 60, 360);
    assertThat(cubic.satisfied()).isTrue();
    assertThat(RouthHurwitz.of(1, 1, 1, 1).satisfied()).isFalse();
    RouthHurwitz quartic = RouthHurwitz.of(1, 0, 2, 3, 4);
    assertThat(quartic.determinant(2)).isEqualTo(-3);
    assertThat(quartic.determinant(3)).isEqualTo(-9);
  }
}
