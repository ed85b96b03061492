package org.epifrac.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epifrac.calculus.Derivative.caputo;
import static org.epifrac.calculus.Derivative.classical;
import static org.epifrac.fit.Outbreaks.GUESS;
import static org.epifrac.fit.Outbreaks.SIR;

import java.util.List;
import java.util.stream.IntStream;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.internal.Parallel;
import org.epifrac.data.Series;
import org.junit.jupiter.api.Test;

/** Known parameters and orders come back from simulated data, from a poor first guess. */
class RecoveryTest {
  private static final double[] INFECTED = Outbreaks.curve(classical(), "I", 60);

  @Test
  void ratesInitialValueAndR0() {
    Fit fit =
        Fitting.of(GUESS.with("I(0)", 1), Outbreaks.normal(INFECTED, 20, 1))
            .observe("I")
            .estimate("β", "gamma", "I(0)")
            .run();
    assertThat(fit.value("beta")).isCloseTo(0.5, withinPercentage(2));
    assertThat(fit.value("gamma")).isCloseTo(0.2, withinPercentage(2));
    assertThat(fit.estimate("I(0)").contains(10)).isTrue();
    assertThat(fit.r0().contains(2.5)).isTrue();
    assertThat(fit.r0().high()).isCloseTo(fit.estimate("beta/gamma").high(), within(1e-3));
    assertThat(fit.estimate("1/gamma").low())
        .isCloseTo(1 / fit.estimate("gamma").high(), withinPercentage(0.01));
    assertThat(fit.identifiable()).isTrue();
  }

  @Test
  void aFirstGuessWithNoEpidemicAtAll() {
    Fit fit =
        Fitting.of(SIR.with("beta", 0.005).with("gamma", 3), Outbreaks.normal(INFECTED, 5, 1))
            .observe("I")
            .estimate("beta", "gamma")
            .run();
    assertThat(fit.value("beta")).isCloseTo(0.5, withinPercentage(1));
  }

  @Test
  void aCaputoOrderFromTheClassicalGuess() {
    Series data = Outbreaks.normal(Outbreaks.curve(caputo(0.8), "I", 80), 10, 2);
    Fit fit =
        Fitting.of(GUESS, data).observe("I").estimate("beta", "gamma", "order").starts(3).run();
    assertThat(fit.derivative().order()).isCloseTo(0.8, within(0.01));
    assertThat(fit.value("beta")).isCloseTo(0.5, withinPercentage(3));
    assertThat(fit.identifiable()).isTrue();
  }

  @Test
  void oneCompartmentsOrderAndNewCasesUnderMemory() {
    Series data = Series.of("exact", Outbreaks.incidence(caputo(0.9, 0.9, 0.7), 40));
    Fit fit =
        Fitting.of(GUESS.with("gamma", 0.2), data)
            .observeNew("I")
            .derivative(caputo(0.9, 0.9, 1))
            .estimate("beta", "order(R)")
            .starts(1)
            .run();
    assertThat(fit.value("beta")).isCloseTo(0.5, within(1e-4));
    assertThat(fit.derivative().orders()[2]).isCloseTo(0.7, within(1e-3));
  }

  @Test
  void bothOrdersAsOne() {
    Series data = Series.of("exact", Outbreaks.curve(Derivative.fractalPower(0.9, 0.9), "I", 40));
    Fitting fitting =
        Fitting.of(SIR, data).observe("I").derivative(Derivative.fractalPower(0.95, 0.95));
    Derivative fitted = fitting.estimate("orders").starts(1).run().derivative();
    assertThat(fitted.nu()).isEqualTo(fitted.order()).isCloseTo(0.9, within(1e-5));
    assertThatThrownBy(fitting.estimate("orders", "order")::run).hasMessageContaining("apart");
  }

  @Test
  void aFractalOrder() {
    Series data = Series.of("exact", Outbreaks.curve(Derivative.fractalPower(0.9, 0.85), "I", 40));
    Fit fit =
        Fitting.of(SIR, data)
            .observe("I")
            .derivative(Derivative.fractalPower(0.9, 1))
            .estimate("fractal-order")
            .starts(1)
            .run();
    assertThat(fit.derivative().nu()).isCloseTo(0.85, within(1e-5));
  }

  @Test
  void overdispersedCountsAndTheWarningWhenTakenForPoisson() {
    Series counts = Outbreaks.counts(Outbreaks.incidence(classical(), 70), 10, 3);
    Fitting fitting = Fitting.of(GUESS, counts).observeNew("S -> I").estimate("beta", "gamma");
    Fit fit = fitting.negativeBinomial().run();
    assertThat(fit.value("beta")).isCloseTo(0.5, withinPercentage(8));
    assertThat(fit.spreads()[0]).isBetween(5.0, 20.0);
    Fit poisson = fitting.poisson().run();
    assertThat(poisson.aic()).isGreaterThan(fit.aic() + 100);
    assertThat(poisson.warnings()).anyMatch(warning -> warning.contains("negative binomial"));
  }

  @Test
  void aProductOfParametersIsDeterminedButItsFactorsAreNot() {
    var model = GUESS.with("beta = c*p\nc = 3\np = 0.5\nidle = 7");
    for (Series data : List.of(Outbreaks.normal(INFECTED, 20, 4), Series.of("exact", INFECTED))) {
      Fit fit =
          Fitting.of(model, data).observe("I").estimate("c", "p", "gamma", "idle").starts(2).run();
      assertThat(fit.undetermined()).containsExactly(List.of("c", "p"), List.of("idle"));
      assertThat(fit.estimate("c").high()).isInfinite();
      assertThat(fit.estimate("c").low()).isZero();
      assertThat(fit.value("idle")).isCloseTo(7, within(1e-9));
      assertThat(fit.r0().low()).isCloseTo(2.5, withinPercentage(3));
    }
  }

  @Test
  void resultsDependOnTheSeedAndNotOnTheThreads() {
    Fitting fitting =
        Fitting.of(GUESS, Outbreaks.normal(INFECTED, 20, 5)).observe("I").estimate("beta", "gamma");
    List<Estimate> alone = Parallel.withThreads(1, () -> fitting.run().bootstrap(20).estimates());
    assertThat(Parallel.withThreads(3, () -> fitting.run().bootstrap(20).estimates()))
        .isEqualTo(alone);
    assertThat(fitting.seed(2).run().bootstrap(20).estimates()).isNotEqualTo(alone);
  }

  @Test
  void intervalsCoverTheTruthAsOftenAsTheySay() {
    double[] means = Outbreaks.incidence(classical(), 40);
    long covered =
        IntStream.range(0, 100)
            .mapToObj(seed -> Outbreaks.counts(means, Double.POSITIVE_INFINITY, seed))
            .map(
                data ->
                    Fitting.of(SIR, data).observeIncrease("-S").estimate("beta", "gamma").poisson())
            .filter(
                fitting -> fitting.starts(1).confidence(0.8).run().estimate("gamma").contains(0.2))
            .count();
    assertThat(covered).isBetween(68L, 92L); // Three standard deviations of a binomial about 80.
  }

  @Test
  void aComparisonFindsMemoryOnlyWhereThereIsSome() {
    DerivativeComparison memory = compare(Outbreaks.curve(caputo(0.8), "I", 70));
    assertThat(memory.aic(1)).isLessThan(memory.aic(0) - 20);
    assertThat(memory.forecastError(1)).isLessThan(15).isLessThan(memory.forecastError(0) / 3);
    assertThat(memory.toString()).contains("AIC prefers caputo");
    DerivativeComparison none = compare(INFECTED);
    assertThat(none.aic(1) - none.aic(0)).isBetween(-3.0, 2.001);
  }

  @Test
  void daysHeldBackDoNotReachTheForecast() {
    double[] altered = INFECTED.clone();
    altered[59] += 500;
    DerivativeComparison plain = compare(INFECTED);
    assertThat(compare(altered).forecast(1).get(0).predicted())
        .isEqualTo(plain.forecast(1).get(0).predicted());
    assertThat(plain.cut()).isCloseTo(44, within(1e-6));
  }

  private static DerivativeComparison compare(double[] means) {
    return Fitting.of(SIR, Outbreaks.normal(means, 10, 6))
        .observe("I")
        .estimate("beta", "gamma")
        .starts(1)
        .compareDerivatives(15, classical(), caputo(0.9));
  }
}
