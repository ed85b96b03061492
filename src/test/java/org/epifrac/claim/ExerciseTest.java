package org.epifrac.claim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ExerciseTest {
  private final Exercise number = Exercise.of("R0?", 2.5).hint("Divide.");
  private final Exercise formula = Exercise.of("R0?", "beta/(gamma + mu)").hint("Deaths count.");

  @Test
  void aNumberIsAcceptedWithinItsTolerance() {
    assertThat(number.check(2.52).text()).contains("Correct");
    assertThat(number.check(2.53).text()).contains("Not yet", "Divide.").doesNotContain("2.5 ");
    assertThat(number.within(0.5).check(2.9).text()).contains("Correct");
    assertThat(number.check(Double.NaN).text()).contains("Not yet");
  }

  @Test
  void aFormulaIsAcceptedInAnyEquivalentForm() {
    assertThat(formula.check("1/(μ/β + γ/β)").text()).contains("Correct");
    assertThat(formula.check("beta/gamma").text()).contains("Deaths count.");
    assertThat(formula.check("beta/(gamma").text()).contains("never closed");
  }

  @Test
  void aWrongWorkedSolutionFails() {
    assertThat(number.solution(2.5).text()).contains("Correct");
    assertThatThrownBy(() -> number.solution(3)).hasMessageContaining("expects 2.5");
  }
}
