package org.epifrac.figure;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epifrac.core.EpifracException;
import org.epifrac.solver.Convergence;
import org.epifrac.solver.Convergence.Trial;

/** Figures of convergence studies, on logarithmic axes. Runs that diverged are left out. */
public final class ConvergencePlots {
  private ConvergencePlots() {}

  /** Error against step: the slope is the order. For auto the step is its mean step. */
  public static Figure errors(Convergence... studies) {
    Figure figure = axes("Step", studies);
    for (Convergence study : studies) {
      figure =
          curve(
              figure,
              study,
              studies,
              trial ->
                  trial.solver().adaptive()
                      ? study.until() / trial.steps()
                      : trial.solver().step());
    }
    return figure;
  }

  /** Error against processor time: lower and further left is better. */
  public static Figure workPrecision(Convergence... studies) {
    Figure figure = axes("Processor time (ms)", studies);
    for (Convergence study : studies) {
      figure = curve(figure, study, studies, trial -> 1e3 * trial.seconds());
    }
    return figure;
  }

  private static Figure axes(String xLabel, Convergence[] studies) {
    if (Arrays.stream(studies).allMatch(study -> visible(study).isEmpty())) {
      throw new EpifracException(
          "There is no error to draw: every run diverged or was exact. Show the study itself.");
    }
    return Figure.axes(xLabel, "Relative error").logX().logY();
  }

  private static Figure curve(
      Figure figure, Convergence study, Convergence[] all, ToDoubleFunction<Trial> position) {
    List<Trial> trials = visible(study);
    if (trials.isEmpty()) {
      return figure;
    }
    boolean oneDerivative =
        Arrays.stream(all).allMatch(other -> other.derivative().equals(study.derivative()));
    String label = trials.get(0).solver().name() + (oneDerivative ? "" : ", " + study.derivative());
    double[] x = trials.stream().mapToDouble(position).toArray();
    double[] y = trials.stream().mapToDouble(Trial::error).toArray();
    return figure.line(label, x, y).points(label, x, y);
  }

  private static List<Trial> visible(Convergence study) {
    return study.trials().stream().filter(trial -> !trial.diverged() && trial.error() > 0).toList();
  }
}
