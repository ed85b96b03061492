package org.epifrac.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.epifrac.algebra.internal.Algebra;
import org.epifrac.expression.Expression;
import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;

class SensitivityTest {
  @Test
  void formulasAreThoseOfTheLeadingStrain() {
    Sensitivity indices = Sensitivity.of(Textbook.model("two-strains").with("beta1", 1));
    assertThat(indices.formula("beta1")).hasToString("1");
    assertThat(indices.formula("beta2")).hasToString("0");
    assertThat(indices.formula("gamma1")).hasToString("-gamma1/(gamma1 + mu)");
  }

  @Test
  void seirHasItsTextbookIndices() {
    Model model = Model.load("seir").with("mu", 0.05);
    Sensitivity sensitivity = Sensitivity.of(model);
    assertThat(sensitivity.exact()).isTrue();
    assertThat(sensitivity.index("β")).isCloseTo(1, within(1e-14));
    assertThat(sensitivity.index("sigma")).isCloseTo(0.05 / 0.3, within(1e-14));
    assertThat(sensitivity.index("mu")).isCloseTo(-0.05 / 0.3 - 0.05 / 0.25, within(1e-14));
    assertThat(
            Algebra.identical(
                sensitivity.formula("gamma"), Expression.parse("-gamma/(gamma + mu)")))
        .isTrue();
    assertThat(sensitivity.ranking()).containsExactly("beta", "gamma", "mu", "sigma");
  }

  @Test
  void aSquareRootHalvesTheIndices() {
    Sensitivity sensitivity = Sensitivity.of(Model.load("host-vector"));
    assertThat(sensitivity.index("a")).isCloseTo(1, within(1e-12));
    assertThat(sensitivity.index("b")).isCloseTo(0.5, within(1e-12));
    // The vectors' births follow their death rate, so it counts once and not twice.
    assertThat(sensitivity.index("mu_v")).isCloseTo(-0.5, within(1e-12));
    assertThat(sensitivity.index("Lambda_v")).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void aClosedPopulationDependsOnItsInitialValues() {
    Model model =
        Model.parse(
            "infected I\n"
                + "S' = -b*S*I\n"
                + "I' = b*S*I - I/period\n"
                + "S(0) = N0 - 1\n"
                + "I(0) = 1\n"
                + "N0 = 100\n"
                + "b = 0.01\n"
                + "period = 4");
    Sensitivity sensitivity = Sensitivity.of(model);
    assertThat(sensitivity.index("N0")).isCloseTo(1, within(1e-12));
    assertThat(sensitivity.index("period")).isCloseTo(1, within(1e-12));
    assertThat(sensitivity.index("S(0)")).isCloseTo(0.99, within(1e-9));
  }

  @Test
  void fallsBackOnDifferencesWhereTheStateHasNoFormula() {
    // S solves S·exp(S) = L, so S = 1 at L = e, and its index in L is 1/(1 + S).
    Model model =
        Model.parse(
            "infected I\n"
                + "S' = L - S*exp(S) - b*S*I\n"
                + "I' = b*S*I - g*I\n"
                + "S(0) = 2\n"
                + "I(0) = 0.1\n"
                + "L = exp(1)\n"
                + "b = 2\n"
                + "g = 1");
    Sensitivity sensitivity = Sensitivity.of(model);
    assertThat(sensitivity.index("L")).isCloseTo(0.5, within(1e-8));
    assertThat(sensitivity.index("g")).isCloseTo(-1, within(1e-8));
  }

  @Test
  void takesAPrintedFormula() {
    Model model = Model.load("sir");
    assertThat(Sensitivity.of(model, "beta^2/(1 + gamma)").index("gamma"))
        .isCloseTo(-0.2 / 1.2, within(1e-14));
    assertThatThrownBy(() -> Sensitivity.of(model, "beta*S")).hasMessageContaining("S(0)");
    assertThatThrownBy(() -> Sensitivity.of(model.with("beta", 0)))
        .hasMessageContaining("divides by it");
  }
}
