package org.epifrac.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.epifrac.calculus.Derivative.classical;

import org.epifrac.core.Notices;
import org.epifrac.data.DataAbsentException;
import org.epifrac.data.DataFile;
import org.epifrac.data.PublicData;
import org.epifrac.data.Series;
import org.epifrac.model.Model;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

class ComparisonTest {
  /** y = 1 + t. */
  private static final Solution RUN = Solver.auto().solve(Outbreaks.LINE, classical(), 2);

  private static final Series DATA = Series.of("n", "2021-01-01", 4, 2, -1, 100);

  @Test
  void measuresThePointsWithinTheRunAndSaysSo() {
    Comparison comparison = Comparison.of(RUN, "y", DATA);
    assertThat(comparison.residuals()).containsExactly(new double[] {3, 0, -4}, within(1e-9));
    assertThat(comparison.rmse()).isCloseTo(5 / Math.sqrt(3), within(1e-9));
    assertThat(comparison.relativeError()).isCloseTo(5 / Math.sqrt(21), within(1e-9));
    assertThat(comparison.toString()).contains("outside the run");
    assertThat(comparison.startingOn("2020-12-30").residuals())
        .containsExactly(new double[] {1}, within(1e-9));
  }

  @Test
  void aModelInMonthsMeetsDailyData() {
    Solution monthly = Solver.auto().solve(Outbreaks.LINE.with("time month"), classical(), 2);
    assertThat(Comparison.of(monthly, "y", DATA).predicted()[3])
        .isCloseTo(1 + 3 / 30.4375, within(1e-9));
  }

  @Test
  void absentDataShowANoteAndGiveNoNumber() {
    Comparison comparison = Comparison.of(RUN, "y", Series.absent("n", "Fetch it."));
    assertThat(comparison.toString()).contains("Fetch it.");
    assertThatThrownBy(comparison::rmse).isInstanceOf(DataAbsentException.class);
    assertThatThrownBy(comparison::points).isInstanceOf(DataAbsentException.class);
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "EPIFRAC_DATA", matches = ".+")
  void matchesAnIndependentComputationOnRealData() {
    DataFile file = PublicData.open("pakistan-dashboard").from("2021-07-01").to("2021-10-28");
    Series active =
        Notices.quietly(
            () ->
                file.series("total_cases")
                    .minus(file.series("total_deaths"))
                    .minus(file.series("total_recovered"))
                    .without("2021-08-20", "it holds the number of tests"));
    Comparison comparison =
        Comparison.of(Solver.auto().solve(Model.load("gu2021"), classical(), 120), "I", active);
    assertThat(comparison.points()).isEqualTo(118);
    assertThat(comparison.rmse()).isCloseTo(3811.8, within(0.05));
  }
}
