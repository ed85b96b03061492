package org.epifrac.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
  private static Path decay;

  @BeforeAll
  static void writeModel(@TempDir Path folder) throws IOException {
    decay = Files.writeString(folder.resolve("decay.model"), "y' = -beta*y\ny(0) = 1\nbeta = 1\n");
  }

  private static CommandRun run(String line) {
    String[] words = line.split(" ");
    for (int i = 0; i < words.length; i++) {
      words[i] = words[i].replace("DECAY", decay.toString());
    }
    return CommandRun.of(words);
  }

  private static List<String> column(CommandRun run, int index) {
    assertThat(run.code()).as(run.err()).isZero();
    return run.out().lines().map(line -> line.split(",")[index]).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "--until 0.35 --every 0.1, t 0 0.1 0.2 0.3 0.35",
    "--until 0.3 --every 0.1, t 0 0.1 0.2 0.3",
    "--until 1 --every 0.3333333333333333, t 0 0.3333333333333333 0.6666666666666666 1",
    "--until 2, t 0 1 2",
    "--until 2 --every 5, t 0 2"
  })
  void rowsEndExactlyAtTheHorizon(String options, String times) {
    assertThat(column(run("solve DECAY " + options), 0)).containsExactly(times.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--tolerance 1e-11 | 0.36787944117144233 | 1e-9",
        "--derivative caputo(0.5) | 0.427583576155807 | 1e-6",
        "--set β=1/2 --set y(0)=4 | 2.4261226388505337 | 1e-6",
        "--set beta=max(0.5,0.1),y(0)=4 | 2.4261226388505337 | 1e-6",
        "--method euler --step 0.25 | 0.31640625 | 1e-15"
      })
  void optionsReachTheSolver(String options, double expected, double error) {
    String last = column(run("solve DECAY --until 1 " + options), 1).get(2);
    assertThat(Double.parseDouble(last)).isCloseTo(expected, within(error));
  }

  @Test
  void warningsGoToStandardError() {
    CommandRun run = run("solve DECAY --until 1 --derivative caputo-fabrizio(0.9)");
    assertThat(column(run, 1)).startsWith("y", "1").hasSize(3);
    assertThat(run.err()).startsWith("Warning: ").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slove | Did you mean 'solve'?",
        "solve DECAY | --until",
        "solve DECAY --until 1 --evry 2 | Did you mean '--every'?",
        "solve missing.model --until 1 | missing.model",
        "solve DECAY --until -1 | --until",
        "solve DECAY --until NaN | --until",
        "solve DECAY --until 1,5 | decimal point",
        "solve DECAY --until 1 --every 0 | --every",
        "solve DECAY --until 1e9 --every 1e-9 | rows",
        "solve DECAY --until 1 --step 0.1 | --method",
        "solve DECAY --until 1 --method abm | --step",
        "solve DECAY --until 1 --method rk5 --step 0.1 | rk5",
        "solve DECAY --until 1 --method rk4 --step 0.1 --tolerance 1e-6 | --tolerance",
        "solve DECAY --until 1 --derivative caputo(1.5) | 1.5",
        "solve DECAY --until 1 --set betta=2 | beta",
        "solve DECAY --until 1 --set beta | name=value",
        "solve DECAY --until 1 --set beta=fast | fast",
        "solve DECAY --until 1 --set beta=1/0 | beta",
        "reproduce nothing-like-it | nothing-like-it"
      })
  void badInputGetsOneMessage(String line, String expected) {
    CommandRun run = run(line);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("epifrac: ").contains(expected).doesNotContain("Exception");
  }
}
