package org.epifrac.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.Notices;
import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;

class SweepTest {
  private static final Model DECAY = Model.parse("y' = -k*y\ny(0) = 1\nk = 1/period\nperiod = 1");
  private static final Study STUDY = Study.of(DECAY, Derivative.classical(), 1);

  @Test
  void sweepsFreeAndDependentParametersAndInitialValues() {
    assertThat(STUDY.sweep("k", 1, 2).values("y", 1))
        .containsExactly(new double[] {Math.exp(-1), Math.exp(-2)}, within(1e-7));
    assertThat(STUDY.sweep("period", 4).values("y", 1)[0]).isCloseTo(Math.exp(-0.25), within(1e-7));
    assertThat(STUDY.sweep("y(0)", 3, 5).peaks("y"))
        .containsExactly(new double[] {3, 5}, within(1e-9));
  }

  @Test
  void sweepsOrders() {
    Sweep sweep = STUDY.sweep("order", 0.5, 1);
    assertThat(sweep.labels()).containsExactly("order = 0.5", "order = 1");
    assertThat(sweep.values("y", 1)[0]).isCloseTo(Math.E * Erf.erfc(1), within(1e-7));

    Study fractal = Study.of(DECAY, Derivative.fractalPower(1, 1), 4);
    assertThat(fractal.sweep("fractal-order", 0.5).values("y", 4)[0])
        .isCloseTo(Math.exp(-2), within(1e-6));
    assertThat(fractal.sweep("orders", 0.8).solutions().get(0).derivative())
        .isEqualTo(Derivative.fractalPower(0.8, 0.8));
  }

  @Test
  void aParameterNamedOrderIsTheParameter() {
    Model model = Model.parse("y' = -order*y\ny(0) = 1\norder = 1");
    assertThat(Study.of(model, Derivative.classical(), 1).sweep("order", 3).values("y", 1)[0])
        .isCloseTo(Math.exp(-3), within(1e-7));
    Sweep sweep = Study.of(model, Derivative.classical(), 1).sweep("fractional-order", 0.5);
    assertThat(sweep.values("y", 1)[0]).isCloseTo(Math.E * Erf.erfc(1), within(1e-7));
  }

  @Test
  void sweepsOneCompartmentsOrder() {
    Model pair = Model.parse("x' = -x\ny' = -y\nx(0) = 1\ny(0) = 1");
    Study study = Study.of(pair, Derivative.classical(), 1);
    Sweep sweep = study.sweep("order(y)", 0.5);
    assertThat(sweep.labels()).containsExactly("order(y) = 0.5");
    assertThat(sweep.values("x", 1)[0]).isCloseTo(Math.exp(-1), within(1e-7));
    assertThat(sweep.values("y", 1)[0]).isCloseTo(Math.E * Erf.erfc(1), within(1e-7));
    assertThatThrownBy(() -> study.sweep("order(z)", 0.5)).hasMessageContaining("'z'");
  }

  @Test
  void aWarningThatEveryRunGivesIsGivenOnce() {
    List<String> warnings = new ArrayList<>();
    Study jumping = Study.of(DECAY, Derivative.caputoFabrizio(0.9), 1);
    Notices.collecting(warnings::add, () -> jumping.sweep("order", 0.7, 0.8, 0.9, 1));
    assertThat(warnings).singleElement().asString().endsWith("Likewise in 3 of the 4 runs.");
  }

  @Test
  void theTableStacksTheRuns() {
    Sweep sweep = STUDY.sweep(Derivative.classical(), Derivative.caputo(0.8));
    assertThat(sweep.table().stringColumn(0).asSet())
        .containsExactlyInAnyOrder("classical", "caputo(0.8)");
    assertThat(sweep.table().rowCount())
        .isEqualTo(sweep.solutions().stream().mapToInt(run -> run.table().rowCount()).sum());
  }

  @Test
  void outcomesAgreeWithClosedForms() {
    Study chain =
        Study.of(
                Model.parse("A -> B : k*A\nB -> : B\nA(0) = 1\nB(0) = 0\nk = 2"),
                Derivative.classical(),
                5)
            .vary("k", 2, 3)
            .samples(2);
    DoubleUnaryOperator b = t -> 2 * (Math.exp(-t) - Math.exp(-2 * t));
    assertThat(chain.response(Outcome.peak("B")).values()[0]).isCloseTo(0.5, within(1e-7));
    assertThat(chain.response(Outcome.peakTime("B")).values()[0])
        .isCloseTo(Math.log(2), within(1e-4));
    assertThat(chain.response(Outcome.finalValue("B")).values()[0])
        .isCloseTo(b.applyAsDouble(5), within(1e-7));
    assertThat(chain.response(Outcome.valueAt("B", 1)).values()[0])
        .isCloseTo(b.applyAsDouble(1), within(1e-7));
    assertThat(chain.response(Outcome.integral("k*A")).values()[0])
        .isCloseTo(1 - Math.exp(-10), within(1e-7));
  }

  @Test
  void findsWhereR0CrossesOne() {
    Response response =
        Study.of(Model.load("sir")).varyLog("β", 0.01, 3).samples(7).response(Outcome.r0());
    assertThat(response.crossings(1)).containsExactly(new double[] {0.2}, within(1e-10));
    assertThat(response.toString()).contains("R₀ = 1 at β = 0.2");
  }

  @Test
  void aMapIsIndexedByTheFirstInputAndThenTheSecond() {
    OutcomeMap map =
        Study.of(Model.load("sir"))
            .vary("beta", 0.2, 1)
            .vary("gamma", 0.1, 0.5)
            .samples(3)
            .map(Outcome.r0());
    assertThat(map.values()[2][0]).isCloseTo(10, within(1e-10));
    assertThat(map.values()[0][1]).isCloseTo(0.2 / 0.3, within(1e-10));
    assertThat(map.baseline().orElseThrow()).containsExactly(0.5, 0.2);
    assertThat(map.table().rowCount()).isEqualTo(9);
  }

  @Test
  void tablesKeepNamesThatDifferOnlyInCase() {
    Study study = Study.of(Model.load("shah2022")).varyBy(0.1, "lambda", "Lambda").samples(2);
    assertThat(study.map(Outcome.formula("lambda")).table().columnCount()).isEqualTo(3);
  }

  @Test
  void badRequestsNameTheCause() {
    assertThatThrownBy(() -> STUDY.sweep("perod", 1)).hasMessageContaining("Did you mean 'period'");
    assertThatThrownBy(() -> STUDY.sweep("y", 1)).hasMessageContaining("y(0)");
    assertThatThrownBy(() -> STUDY.sweep("k")).hasMessageContaining("at least one value");
    assertThatThrownBy(() -> STUDY.sweep("order", 0.5, 1.5))
        .hasMessageStartingWith("With order = 1.5");
    assertThatThrownBy(() -> STUDY.vary("k", 2, 1)).hasMessageContaining("the smaller first");
    assertThatThrownBy(() -> STUDY.varyLog("k", 0, 1)).hasMessageContaining("positive");
    assertThatThrownBy(() -> STUDY.vary("order", 0.5, 1).vary("orders", 0.5, 1))
        .hasMessageContaining("both orders");
    assertThatThrownBy(() -> STUDY.vary("k", 1, 2).map(Outcome.peak("y")))
        .hasMessageContaining("exactly two");
    assertThatThrownBy(() -> Study.of(DECAY).sweep("k", 1)).hasMessageContaining("no end time");
    assertThatThrownBy(() -> STUDY.vary("k", 0, 1).response(Outcome.formula("1/k")))
        .hasMessageStartingWith("With k = 0: 1/k is ∞");
    assertThatThrownBy(() -> STUDY.vary("k", 1, 2).response(Outcome.formula("k*y")))
        .hasMessageContaining("changes with time");
  }
}
