package org.epifrac.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import org.epifrac.core.Notices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicDataTest {
  @Test
  void theBundledSeriesNeedsNothingAndCarriesItsCredit() {
    Series flu = PublicData.open("baltimore-1918").series("cases");
    assertThat(flu.size()).isEqualTo(92);
    assertThat(flu.sum()).isEqualTo(6202);
    assertThat(flu.toString()).contains("Frost", "Sydenstricker");
  }

  @Test
  void aMisspeltNameGetsAHint() {
    assertThatThrownBy(() -> PublicData.open("jhu-death")).hasMessageContaining("'jhu-deaths'");
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "EPIFRAC_DATA", matches = ".+")
  void theDashboardGivesActiveCasesAndItsSpikeIsReported() {
    DataFile file = PublicData.open("pakistan-dashboard").from("2021-07-01").to("2021-10-28");
    var warnings = new ArrayList<String>();
    Series active =
        Notices.collecting(
            warnings::add,
            () ->
                file.series("total_cases")
                    .minus(file.series("total_deaths"))
                    .minus(file.series("total_recovered")));
    assertThat(active.value("2021-07-01")).isEqualTo(31767);
    assertThat(active.value("2021-10-28")).isEqualTo(23439);
    assertThat(active.size()).isEqualTo(119);
    assertThat(warnings)
        .anyMatch(warning -> warning.contains("spike") && warning.contains("2021-08-20"));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "EPIFRAC_DATA", matches = ".+")
  void everyCataloguedChecksumMatchesItsFile() {
    assertThat(PublicData.fetchAll())
        .hasSize(5)
        .allMatch(path -> path.startsWith(Path.of(System.getenv("EPIFRAC_DATA"))));
    assertThat(
            Notices.quietly(() -> PublicData.open("jhu-recovered").series("Pakistan")).warnings())
        .anyMatch(warning -> warning.contains("falls") && warning.contains("2020-03-21"));
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "EPIFRAC_DATA", matches = ".+")
  @CsvSource({"jhu-confirmed, Canada, 1143", "jhu-deaths, Pakistan, 1143"})
  void wideTablesHaveEveryDay(String name, String country, int days) {
    assertThat(Notices.quietly(() -> PublicData.open(name).series(country)).size()).isEqualTo(days);
  }
}
