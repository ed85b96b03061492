package org.epifrac.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SeriesTest {
  private static final Series TOTAL = Series.of("total", "2021-02-27", 1, 3, 6, 10, 15, 21);
  private static final Series GAPPED = TOTAL.without("2021-03-01", "a slip");

  @Test
  void aDateLeftOutStaysVisibleThroughLaterWork() {
    assertThat(GAPPED.days()).containsExactly(0, 1, 3, 4, 5);
    assertThat(TOTAL.minus(GAPPED).times(2).toString())
        .contains("Left out of total: 2021-03-01 (6): a slip.", "Missing: 2021-03-01.");
    assertThatThrownBy(() -> GAPPED.without("2021-03-01", "again"))
        .hasMessageContaining("no entry");
  }

  @Test
  void nothingIsInventedAcrossAGap() {
    assertThat(GAPPED.daily().csv())
        .isEqualTo("date,value\n2021-02-28,2\n2021-03-03,5\n2021-03-04,6\n");
    assertThat(GAPPED.rollingMean(2).values()).containsExactly(2, 12.5, 18);
    assertThatThrownBy(GAPPED::cumulative).hasMessageContaining("2021-03-01");
  }

  @Test
  void monthlyTotalsHaveIncrementsButNoDailyCounts() {
    var dates =
        List.of(LocalDate.of(2021, 1, 1), LocalDate.of(2021, 2, 1), LocalDate.of(2021, 3, 1));
    Series monthly = Series.of("total", dates, new double[] {1, 4, 9});
    assertThat(monthly.increments().values()).containsExactly(3, 5);
    assertThatThrownBy(monthly::daily).hasMessageContaining("increments()");
  }

  @Test
  void arithmeticPairsEqualDates() {
    Series other = Series.of("deaths", "2021-03-03", 0, 3, 100);
    assertThat(TOTAL.minus(other).values()).containsExactly(15, 18);
    assertThat(TOTAL.over(other).csv()).isEqualTo("date,value\n2021-03-04,7\n");
    assertThat(TOTAL.plus(other.shifted(-1)).values()).containsExactly(10, 18, 121);
    assertThat(TOTAL.minus(other).over(TOTAL).name()).isEqualTo("(total − deaths) / total");
    assertThatThrownBy(() -> TOTAL.plus(Series.of("x", 1, 2))).hasMessageContaining("paired");
    assertThatThrownBy(() -> TOTAL.over(0)).hasMessageContaining("finite");
  }

  @Test
  void datesAreConvertedToTheModelsUnit() {
    assertThat(TOTAL.times("week", "2021-02-20")[0]).isEqualTo(1);
    assertThat(TOTAL.times("months")[1]).isEqualTo(1 / 30.4375);
    assertThat(Series.of("x", new double[] {2, 5}, new double[2]).times("month"))
        .containsExactly(0, 3);
    assertThatThrownBy(() -> TOTAL.times("generation")).hasMessageContaining("time unit");
  }

  @Test
  void oddValuesAreReportedAndOrdinaryOnesAreNot() {
    assertThat(Series.of("total", 100, 110, 9000, 130, 125, 150, 160).warnings())
        .satisfiesExactly(
            spike -> assertThat(spike).contains("spike", "day 2 (9000)"),
            fall -> assertThat(fall).contains("falls", "day 4 (125)"));
    assertThat(Series.of("cases", 4, -2, 3).warnings())
        .singleElement()
        .asString()
        .contains("negative");
    assertThat(Series.of("n", 10, 20, 35, 30, 50, 70).warnings())
        .singleElement()
        .asString()
        .contains("falls");
    assertThat(Series.of("n", 1.5, 2, 3.5, 3, 5, 7).warnings()).isEmpty();
    assertThat(Series.of("in bed", 3, 8, 26, 76, 225, 298, 258, 233, 189).warnings()).isEmpty();
  }

  @Test
  void anAbsentSeriesTransformsAndShowsButHasNoNumbers() {
    Series absent =
        TOTAL.minus(Series.absent("x", "Fetch it.")).without("2021-03-01", "why").daily();
    assertThat(absent.present()).isFalse();
    assertThat(absent.between("2020-01-01", "2020-02-01").toString()).contains("Fetch it.");
    assertThatThrownBy(absent::values).isInstanceOf(DataAbsentException.class);
    assertThatThrownBy(absent::size).isInstanceOf(DataAbsentException.class);
    assertThatThrownBy(absent::days).isInstanceOf(DataAbsentException.class);
    assertThatThrownBy(() -> absent.value("2021-03-01")).isInstanceOf(DataAbsentException.class);
  }

  @Test
  void tableHasTheDatesAndValues() {
    assertThat(TOTAL.table().dateColumn("date").get(2)).isEqualTo(LocalDate.of(2021, 3, 1));
    assertThat(TOTAL.table().doubleColumn("total").sum()).isEqualTo(56);
  }

  @Property(tries = 50, seed = "1")
  void dailyUndoesCumulative(
      @ForAll @Size(min = 2, max = 30) List<@IntRange(max = 9999) Integer> counts) {
    double[] values = counts.stream().mapToDouble(x -> x).toArray();
    assertThat(Series.of("x", values).cumulative().daily().values())
        .containsExactly(Arrays.copyOfRange(values, 1, values.length));
  }
}
