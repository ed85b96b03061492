package org.epifrac.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.epifrac.analysis.Bifurcation;
import org.epifrac.analysis.Equilibria;
import org.epifrac.analysis.Equilibrium;
import org.epifrac.calculus.Derivative;
import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;

class StabilityPlotsTest {
  private final Model seir = Model.load("seir");

  @Test
  void shadesARegionOnlyWhereOneDecides() {
    Equilibrium endemic = Equilibria.of(seir).endemic();
    Figure lens = StabilityPlots.of(endemic.stability(Derivative.atanganaBaleanu(0.8)));
    assertThat(lens.title()).isEqualTo("Atangana–Baleanu 0.8: stable");
    assertThat(lens.toString()).contains("Unstable region", "Eigenvalues");
    assertThat(StabilityPlots.of(endemic.stability(Derivative.caputo(1, 0.9, 0.8, 0.7))).toString())
        .contains("Eigenvalues")
        .doesNotContain("region");
  }

  @Test
  void aDiagramShowsTheInfectedOnStableAndUnstableCurves() {
    Bifurcation diagram = Bifurcation.of(seir, "beta", 0, 1);
    assertThat(BifurcationPlots.of(diagram).toString())
        .contains("E + I at equilibrium", "Stable", "Unstable", "Bifurcation");
    assertThatThrownBy(() -> BifurcationPlots.of(diagram, "J")).hasMessageContaining("J");
  }
}
