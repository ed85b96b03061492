package org.epifrac;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadmeTest {
  @ParameterizedTest
  @ValueSource(strings = {"gu2021", "shah2022", "din2023", "jeelani2023", "alsaud2024"})
  void countsOfVerdictsAreThoseOfTheStoredLedger(String paper) throws IOException {
    String notebook = "notebooks/papers/" + paper + ".ipynb";
    Matcher ledger =
        Pattern.compile("\"\\d+ claims: ([^\"\\\\]+)").matcher(Files.readString(Path.of(notebook)));
    assertThat(ledger.find()).as("a ledger in %s", notebook).isTrue();
    String counts =
        Stream.of("reproduced", "differs", "redrawn", "not.checkable")
            .map(verdict -> Pattern.compile("(\\d+) " + verdict).matcher(ledger.group(1)))
            .map(count -> count.find() ? count.group(1) : "0")
            .collect(Collectors.joining(" | ", "| ", " |"));
    assertThat(Files.readAllLines(Path.of("README.md")))
        .filteredOn(line -> line.startsWith("|") && line.contains(notebook))
        .singleElement()
        .asString()
        .endsWith(counts);
  }
}
