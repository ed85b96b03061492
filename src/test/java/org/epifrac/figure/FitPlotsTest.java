package org.epifrac.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epifrac.calculus.Derivative.caputo;
import static org.epifrac.calculus.Derivative.classical;

import java.util.List;
import org.epifrac.data.Series;
import org.epifrac.fit.Comparison;
import org.epifrac.fit.Fit;
import org.epifrac.fit.Fitting;
import org.epifrac.model.Model;
import org.epifrac.solver.Solver;
import org.junit.jupiter.api.Test;

class FitPlotsTest {
  private static final Model LINE = Model.parse("dy/dt = b\ny(0) = 1\nb = 1");

  private static List<Figure> figures(Series series) {
    Fitting fitting = Fitting.of(LINE, series).observe("y").estimate("b").starts(1);
    Fit fit = fitting.run();
    return List.of(
        FitPlots.of(Comparison.of(Solver.auto().solve(LINE, classical(), 9), "y", series)),
        FitPlots.of(fit),
        FitPlots.residuals(fit),
        FitPlots.of(fit.profiles()),
        FitPlots.of(fit.bootstrap(20)),
        FitPlots.of(fitting.compareDerivatives(2, classical(), caputo(0.9))));
  }

  @Test
  void everyFigurePaints() {
    assertThat(figures(Series.of("n", "2021-01-01", 1, 4, 4, 8, 9, 10, 14, 15)))
        .allSatisfy(figure -> assertThat(figure.absence()).isEmpty())
        .allSatisfy(figure -> assertThat(figure.png()).hasSizeGreaterThan(5000));
  }

  @Test
  void withoutDataEachSaysHowToGetThemAndAComparisonKeepsTheModel() {
    List<Figure> figures = figures(Series.absent("n", "Fetch it."));
    assertThat(figures).allSatisfy(figure -> assertThat(figure.absence()).contains("Fetch it."));
    assertThat(figures.get(0).document().pictures()).hasSize(1);
  }
}
