package org.epifrac.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epifrac.calculus.Derivative.caputo;
import static org.epifrac.calculus.Derivative.classical;
import static org.epifrac.fit.Outbreaks.GUESS;

import java.util.List;
import org.epifrac.core.StoppedException;
import org.epifrac.data.DataAbsentException;
import org.epifrac.data.Series;
import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;

/** Failure, bad input and absent data. */
class RefusalTest {
  private static final Series DATA = Series.of("data", Outbreaks.curve(classical(), "I", 40));
  private static final Fitting FITTING = Fitting.of(GUESS, DATA).observe("I");

  @Test
  void aSearchThatRunsOutOfStepsIsAFailure() {
    assertThatThrownBy(FITTING.estimate("beta", "gamma").iterations(2)::run)
        .isInstanceOf(FitFailedException.class)
        .hasMessageContaining("did not converge");
  }

  @Test
  void aModelWithNoSolutionIsAFailure() {
    Model explosive = Model.parse("dy/dt = y^2 + a\ny(0) = 1\na = 1");
    assertThatThrownBy(Fitting.of(explosive, DATA).observe("y").estimate("a").starts(1)::run)
        .isInstanceOf(FitFailedException.class)
        .hasMessageContaining("could not be solved");
  }

  @Test
  void anInterruptStopsTheSearchAndIsNoFailure() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(FITTING.estimate("beta").starts(1)::run)
        .isInstanceOf(StoppedException.class);
  }

  @Test
  void badRequestsNameTheCause() {
    assertThatThrownBy(FITTING::run).hasMessageContaining("beta, gamma");
    assertThatThrownBy(FITTING.estimate("bta")::run).hasMessageContaining("'beta'");
    assertThatThrownBy(FITTING.estimate("alpha")::run).hasMessageContaining("called order");
    assertThatThrownBy(FITTING.estimate("fractal-order")::run)
        .hasMessageContaining("no fractal order");
    assertThatThrownBy(FITTING.estimate("order", 0.5, 2)::run).hasMessageContaining("at most at 1");
    assertThatThrownBy(() -> FITTING.estimate("beta", 2, 1)).hasMessageContaining("lower bound");
    assertThatThrownBy(FITTING.estimate("beta").poisson()::run)
        .hasMessageContaining("needs counts");
    assertThatThrownBy(FITTING.estimate("beta").startingOn("5")::run)
        .hasMessageContaining("before t = 0");
    assertThatThrownBy(() -> FITTING.observe("R")).hasMessageContaining("No series is left");
    assertThatThrownBy(() -> FITTING.observeNew("R -> S", DATA)).hasMessageContaining("no flow");
    assertThatThrownBy(
            Fitting.of(GUESS, DATA.first(3)).observe("I").estimate("beta", "gamma", "I(0)")::run)
        .hasMessageContaining("too few");
    assertThatThrownBy(
            () -> FITTING.estimate("beta").compareDerivatives(39, classical(), caputo(0.9)))
        .hasMessageContaining("Hold back fewer");
  }

  @Test
  void withAbsentDataEverythingShowsAndNoNumberIsGiven() {
    Fitting fitting =
        Fitting.of(GUESS, Series.absent("x", "Fetch it.")).observe("I").estimate("beta");
    Fit fit = fitting.run();
    DerivativeComparison derivatives = fitting.compareDerivatives(7, classical(), caputo(0.9));
    assertThat(
            List.of(
                fit,
                fit.profiles(),
                fit.bootstrap(50),
                fit.bootstrap(50).prediction(7),
                derivatives))
        .allSatisfy(result -> assertThat(result.toString()).contains("Fetch it."));
    assertThatThrownBy(fit::rmse).isInstanceOf(DataAbsentException.class);
    assertThatThrownBy(fit::r0).isInstanceOf(DataAbsentException.class);
    assertThatThrownBy(fit::identifiable).isInstanceOf(DataAbsentException.class);
    assertThatThrownBy(() -> derivatives.aic(0)).isInstanceOf(DataAbsentException.class);
    assertThatThrownBy(fitting.estimate("bta")::run).hasMessageContaining("'beta'");
  }
}
