package org.epifrac.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.epifrac.analysis.Textbook.model;

import org.epifrac.analysis.Bifurcation.Event;
import org.epifrac.analysis.Bifurcation.Kind;
import org.epifrac.calculus.Derivative;
import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;

class BifurcationTest {
  @Test
  void sirBranchesForwardWhereR0IsOne() {
    Bifurcation diagram = Bifurcation.of(model("births"), "beta", 0, 0.001);
    assertThat(diagram.events()).extracting(Event::kind).containsExactly(Kind.FORWARD);
    assertThat(diagram.threshold()).isCloseTo(0.0002, within(1e-14));
    assertThat(diagram.branches()).hasSize(2);
    diagram
        .branches()
        .forEach(
            branch ->
                branch.forEach(
                    e -> assertThat(e.value("I*(beta*S - 0.2)")).isCloseTo(0, within(1e-8))));
    assertThat(diagram.table().columnNames())
        .containsExactly("beta", "S", "I", "R", "branch", "stability");
  }

  @Test
  void forwardDoesNotDependOnWhichWayTheParameterActs() {
    Bifurcation diagram = Bifurcation.of(model("sis"), "gamma", 0, 1);
    assertThat(diagram.backward()).isFalse();
    assertThat(diagram.threshold()).isCloseTo(0.5, within(1e-10));
  }

  /** The fold of Kribs-Zaleta and Velasco-Hernández's model is a double root of its quadratic. */
  @Test
  void aLeakyVaccineBranchesBackwardAndFolds() {
    Bifurcation diagram = Bifurcation.of(model("leaky-vaccine"), "beta", 1, 6);
    assertThat(diagram.events()).extracting(Event::kind).containsExactly(Kind.FOLD, Kind.BACKWARD);
    assertThat(diagram.threshold()).isCloseTo(0.31 / 0.07, within(1e-9));
    double fold = (0.2 - 0.07 + 2 * Math.sqrt(0.2 * 0.8 * 0.3)) / 0.2;
    assertThat(diagram.events().get(0).value()).isCloseTo(fold, within(1e-8));
    assertThat(diagram.toString()).contains("may not end the epidemic");
  }

  @Test
  void memoryDelaysAHopfBifurcation() {
    Bifurcation classical = Bifurcation.of(model("predator"), "K", 2, 12);
    assertThat(classical.events()).extracting(Event::kind).containsExactly(Kind.HOPF);
    assertThat(classical.events().get(0).value()).isCloseTo(3, within(1e-7));
    Event delayed = classical.under(Derivative.caputo(0.9)).events().get(0);
    assertThat(delayed.value()).isGreaterThan(4);
    assertThat(delayed.equilibrium().stability().criticalOrder()).isCloseTo(0.9, within(1e-7));
  }

  @Test
  void turnsTheCornerOfALimitedCapacity() {
    Bifurcation diagram = Bifurcation.of(model("capacity"), "beta", 0, 0.001);
    assertThat(diagram.threshold()).isCloseTo(0.00065, within(1e-13));
    // At the corner I = c/r = 2, so S = (10 - 0.65*2)/0.01 and beta = 0.65/S.
    assertThat(diagram.events().get(3).value()).isCloseTo(0.65 / 870, within(1e-9));
  }

  @Test
  void theThresholdBelongsToTheStateAtWhichR0IsTaken() {
    assertThat(Bifurcation.of(model("allee"), "d", 0, 1.2).threshold()).isCloseTo(1, within(1e-9));
  }

  @Test
  void oneStrainTakesOverWhereTheirNumbersAreEqual() {
    Bifurcation diagram = Bifurcation.of(model("two-strains"), "beta1", 0, 0.001);
    assertThat(diagram.events())
        .extracting(Event::kind)
        .containsExactly(Kind.FORWARD, Kind.EXCHANGE);
    assertThat(diagram.events().get(1).value()).isCloseTo(0.0004, within(1e-10));
  }

  @Test
  void followsAClosedLoopOnce() {
    Model circle = Model.parse("x' = 1 - (x - 3)^2 - (p - 2)^2\nx(0) = 1\np = 2");
    Bifurcation diagram = Bifurcation.of(circle, "p", 0, 4);
    assertThat(diagram.branches()).hasSize(1);
    assertThat(diagram.events().stream().mapToDouble(Event::value).toArray())
        .containsExactly(new double[] {1, 3}, within(1e-8));
  }

  @Test
  void coversManyOrdersOfMagnitudeAndRatesThatAreNotRational() {
    Bifurcation diagram = Bifurcation.of(model("media"), "beta", 1e-9, 1);
    assertThat(diagram.threshold()).isCloseTo(0.0002, within(1e-13));
  }

  @Test
  void explainsWhatCannotBeDrawn() {
    assertThatThrownBy(() -> Bifurcation.of(model("closed-sir"), "beta", 0, 1).events())
        .hasMessageContaining("continuum");
    assertThatThrownBy(() -> Bifurcation.of(model("sis"), "beta", 1, 0))
        .hasMessageContaining("run upwards");
    assertThatThrownBy(() -> Bifurcation.of(model("sis"), "beta", 1, 2).threshold())
        .hasMessageContaining("Widen");
  }
}
