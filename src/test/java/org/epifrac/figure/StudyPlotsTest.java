package org.epifrac.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.epifrac.analysis.Sensitivity;
import org.epifrac.analysis.UlamHyers;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.EpifracException;
import org.epifrac.model.Model;
import org.epifrac.study.Outcome;
import org.epifrac.study.Study;
import org.junit.jupiter.api.Test;

class StudyPlotsTest {
  private static final Model SIR = Model.load("sir");

  @Test
  void everyResultPaintsAndDiffersFromTheOthers() {
    Study study = Study.of(SIR, Derivative.classical(), 40);
    Study plane = study.vary("beta", 0.1, 1).varyLog("gamma", 0.05, 0.5).samples(16);
    List<Figure> figures =
        List.of(
            StudyPlots.of(study.sweep("beta", 0.4, 0.5), "I"),
            StudyPlots.of(study.sweep("beta", 0.4, 0.6), "I"),
            StudyPlots.of(study.vary("beta", 0.1, 1).samples(5).response(Outcome.r0())),
            StudyPlots.of(plane.map(Outcome.r0())),
            StudyPlots.of(plane.prcc(Outcome.r0())),
            StudyPlots.of(plane.sobol(Outcome.r0())),
            SensitivityPlots.of(Sensitivity.of(SIR)),
            SensitivityPlots.of(UlamHyers.of(SIR, Derivative.classical(), 40).perturb(0.1)));
    assertThat(figures.stream().map(figure -> Arrays.hashCode(figure.png())))
        .doesNotHaveDuplicates();
  }

  @Test
  void aSweepHasAPanelForEachCompartment() {
    Figure grid = StudyPlots.of(Study.of(SIR, Derivative.classical(), 10).sweep("order", 0.9, 1));
    assertThat(grid.titles("S", "I", "R")).isNotNull();
    assertThatThrownBy(() -> grid.titles("S", "I")).isInstanceOf(EpifracException.class);
  }
}
