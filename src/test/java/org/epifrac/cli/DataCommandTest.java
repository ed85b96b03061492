package org.epifrac.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataCommandTest {
  @TempDir Path folder;

  @Test
  void anAmbiguousFileIsRefusedUntilTheOptionItNamesIsGiven() throws IOException {
    String text =
        "date,at,n\n"
            + "01/02/2021,a=b,5\n"
            + "02/02/2021,a=b,6\n"
            + "03/02/2021,a=b,7\n"
            + "05/02/2021,a=b,8\n"
            + "06/02/2021,c,9\n";
    String file = Files.writeString(folder.resolve("my data.csv"), text).toString();
    CommandRun refused = CommandRun.of("data", file, "--column", "n");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).contains("--day-first");
    CommandRun run =
        CommandRun.of(
            "data",
            file,
            "--column",
            "n",
            "--day-first",
            "--where",
            "at=a=b",
            "--from",
            "2021-02-02");
    assertThat(run.out()).isEqualTo("date,value\n2021-02-02,6\n2021-02-03,7\n2021-02-05,8\n");
    assertThat(run.err()).contains("Missing: 2021-02-04");
  }

  @Test
  void listsTheCatalogueAndTheColumns() {
    assertThat(CommandRun.of("data", "--list").out()).contains("jhu-deaths", "CC BY 4.0");
    assertThat(CommandRun.of("data", "baltimore-1918").err()).contains("day, cases");
  }

  /** Downloads of other shapes, read where a folder "samples" stands beside the public data. */
  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "EPIFRAC_DATA", matches = ".+")
  @CsvSource({
    "WHO-COVID-19-global-data.csv, Cumulative_cases, Country=Saudi Arabia, 322",
    "ages_CovidFaelle_Timeline.csv, SiebenTageInzidenzFaelle, Bundesland=Österreich, 312"
  })
  void realDownloadsRead(String name, String column, String condition, int rows) {
    Path file = Path.of(System.getenv("EPIFRAC_DATA"), "samples", name);
    assumeTrue(Files.exists(file));
    CommandRun run =
        CommandRun.of("data", file.toString(), "--column", column, "--where", condition);
    assertThat(run.out()).hasLineCount(rows + 1);
  }
}
