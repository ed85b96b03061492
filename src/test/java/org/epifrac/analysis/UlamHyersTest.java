package org.epifrac.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.epifrac.calculus.Derivative;
import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;

class UlamHyersTest {
  private static final Model GROWTH = Model.parse("y' = 0.5*y\ny(0) = 1");
  private static final Model SIS =
      Model.parse("S' = -0.02*S*I + 0.3*I\nI' = 0.02*S*I - 0.3*I\nS(0) = 99\nI(0) = 1");

  @Test
  void massActionConstantsAreExact() {
    // Each row sum is 0.02·I + |0.02·S − 0.3|, largest at I = 100 on S + I = 100.
    Lipschitz lipschitz = Lipschitz.of(SIS);
    assertThat(lipschitz.exact()).isTrue();
    assertThat(lipschitz.constant()).isCloseTo(2.3, within(1e-12));
    assertThat(lipschitz.constant("I")).isCloseTo(1.7, within(1e-12));
    assertThat(Lipschitz.of(SIS, Region.box(SIS, 100)).constant()).isCloseTo(3.7, within(1e-12));
  }

  @Test
  void theSearchFindsMaximaInsideTheRegion() {
    Model hill = Model.parse("y' = y^2/(1 + y^2)\ny(0) = 1");
    Lipschitz lipschitz = Lipschitz.of(hill, Region.box(hill, 1000));
    assertThat(lipschitz.exact()).isFalse();
    assertThat(lipschitz.constant()).isCloseTo(3 * Math.sqrt(3) / 8, within(1e-8));
    // By Cauchy–Schwarz (3 − 4y)² ≤ 25(1 + y²), with equality at y = −4/3.
    Model line = Model.parse("y' = 3 - 4*y\ny(0) = 1");
    Lipschitz linear = Lipschitz.of(line, Region.box(line, 5).with("y", -5, 5));
    assertThat(linear.growth("y")).isCloseTo(25, within(1e-8));
    assertThat(linear.growth()).isCloseTo(23.0 / 6, within(1e-8));
  }

  @Test
  void jumpsRootsAndPolesAreNotLipschitz() {
    for (String rate : List.of("sqrt(y)", "-y*step(y - 1)")) {
      Model model = Model.parse("y' = " + rate + "\ny(0) = 1");
      assertThat(Lipschitz.of(model, Region.box(model, 2)).constant()).as(rate).isInfinite();
      assertThat(Lipschitz.of(model, Region.box(model, 2).with("y", 1.5, 2)).constant())
          .as(rate)
          .isFinite();
    }
    assertThat(Lipschitz.of(Model.load("host-vector")).constant()).isInfinite();
    assertThat(Lipschitz.of(Model.load("seir")).constant()).isBetween(0.5, 1.0);
  }

  @Test
  void timeDependenceNeedsTimes() {
    Model model = Model.parse("y' = -t*y\ny(0) = 1");
    assertThatThrownBy(() -> Lipschitz.of(model)).hasMessageContaining("with(\"t\"");
    assertThat(UlamHyers.of(model, Derivative.classical(), 3).lipschitz().constant())
        .isCloseTo(3, within(1e-9));
  }

  @Test
  void theClassicalConstantsHaveClosedForms() {
    UlamHyers brief = UlamHyers.of(GROWTH, Derivative.classical(), 1);
    assertThat(brief.constant().orElseThrow()).isCloseTo(2, within(1e-12));
    assertThat(brief.gronwallConstant().orElseThrow())
        .isCloseTo(2 * Math.expm1(0.5), within(1e-12));
    UlamHyers lasting = UlamHyers.of(GROWTH, Derivative.caputo(0.5), 100);
    assertThat(lasting.constant()).isEmpty();
    assertThat(lasting.horizon()).isCloseTo(Math.PI, within(1e-10));
  }

  @Test
  void linearGrowthAttainsGronwallsConstantUnderEveryDerivative() {
    for (String text :
        List.of(
            "caputo(0.7)",
            "caputo-fabrizio(0.6)",
            "atangana-baleanu(0.8)",
            "fractal-power(0.8,0.6)",
            "piecewise(classical,1,caputo(0.6))")) {
      UlamHyers stability = UlamHyers.of(GROWTH, Derivative.parse(text), 3);
      Perturbation experiment = stability.perturb(0.01);
      assertThat(experiment.amplification())
          .as(text)
          .isCloseTo(stability.gronwallConstant().orElseThrow(), withinPercentage(1e-3));
      assertThat(experiment.withinBound()).as(text).isTrue();
    }
  }

  @Test
  void perturbsAModelGivenByFlows() {
    Perturbation experiment =
        UlamHyers.of(Model.load("sir"), Derivative.caputo(0.9), 20).perturb(0.01, "sin(t)");
    assertThat(experiment.withinBound()).isTrue();
    assertThat(experiment.amplification()).isGreaterThan(1);
  }

  @Test
  void refusesWhatHasNoBound() {
    UlamHyers singular = UlamHyers.of(SIS, Derivative.fractalMittagLeffler(0.9, 0.9), 1);
    assertThat(singular.conditionHolds()).isFalse();
    assertThat(singular.gronwallConstant()).isEmpty();
    assertThatThrownBy(() -> singular.perturb(0.1)).hasMessageContaining("singular");
    UlamHyers plain = UlamHyers.of(SIS, Derivative.classical(), 1);
    assertThatThrownBy(() -> plain.perturb(0.1, "2*t")).hasMessageContaining("between −1 and 1");
    assertThatThrownBy(() -> plain.perturb(1e-14)).hasMessageContaining("larger one");
    assertThatThrownBy(() -> plain.on(Region.box(GROWTH, 1)))
        .hasMessageContaining("compartments y");
  }
}
