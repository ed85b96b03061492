package org.epifrac.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.EpifracException;
import org.epifrac.core.Notices;
import org.epifrac.core.internal.Numbers;
import org.epifrac.core.internal.Progress;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import org.epifrac.model.Model;
import org.epifrac.solver.internal.OutputTimes;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A solver's error against auto as its step shrinks, and the order that this shows.
 *
 * <p>The error is the largest over the compartments, each against its own largest value, at the
 * same times in every run: about fifty, on the steps of the coarsest.
 */
public final class Convergence implements Displayable {
  /**
   * One run of the study.
   *
   * @param steps how many steps it took
   * @param error infinite if the run diverged
   * @param seconds its processor time
   */
  public record Trial(Solver solver, long steps, double error, double seconds) {
    public boolean diverged() {
      return Double.isInfinite(error);
    }
  }

  private static final double REFERENCE_TOLERANCE = 1e-12;

  /** Smaller errors could be the reference's own. */
  private static final double FLOOR = 100 * REFERENCE_TOLERANCE;

  /** An error that falls more slowly than this power of the step is not taken to vanish. */
  private static final double LEAST_ORDER = 0.1;

  private final Derivative derivative;
  private final double until;
  private final List<Trial> trials;

  private Convergence(Derivative derivative, double until, List<Trial> trials) {
    this.until = until;
    this.derivative = derivative;
    this.trials = List.copyOf(trials);
  }

  static Convergence study(
      Solver solver, Model model, Derivative derivative, double until, double[] settings) {
    List<Solver> solvers = refinements(solver, settings);
    Solution reference =
        Solver.auto().tolerance(REFERENCE_TOLERANCE).solve(model, derivative, until);
    double coarsest = solver.adaptive() ? until / 50 : solvers.get(0).step();
    double spacing = coarsest * Math.max(1, Math.floor(until / 50 / coarsest));
    double[] times = OutputTimes.of(spacing, until);
    List<Trial> trials = new ArrayList<>();
    try (Progress progress = Progress.start("Studying convergence", solvers.size())) {
      for (Solver next : solvers) {
        trials.add(Notices.quietly(() -> trial(next.every(spacing), reference, times)));
        progress.update(trials.size());
      }
    }
    Convergence study = new Convergence(derivative, until, trials);
    for (int extra = 0; settings.length == 0 && extra < 3 && study.inDoubt(); extra++) {
      Solver finest = trials.get(trials.size() - 1).solver();
      trials.add(Notices.quietly(() -> trial(finest.step(finest.step() / 2), reference, times)));
      study = new Convergence(derivative, until, trials);
    }
    return study;
  }

  /** An error that fell far and then paused may only be changing sign; more halvings will tell. */
  private boolean inDoubt() {
    return !adaptive()
        && !converges()
        && error() < trials.get(0).error() / 10
        && trials.get(trials.size() - 1).steps() < 10_000;
  }

  public Derivative derivative() {
    return derivative;
  }

  /** The horizon of the runs. */
  public double until() {
    return until;
  }

  /** The runs, from the coarsest to the finest. */
  public List<Trial> trials() {
    return trials;
  }

  /** The error of the finest run; infinite if it diverged. */
  public double error() {
    return trials.get(trials.size() - 1).error();
  }

  /** Whether the finest runs' error is falling to zero, as far as these runs can show. */
  public boolean converges() {
    if (error() <= FLOOR) {
      return true;
    }
    int last = trials.size() - 1;
    double order = order(last).orElse(0);
    if (order < LEAST_ORDER) {
      return false;
    }
    // An error that is levelling off at a wrong answer halves its order with each halving.
    return order >= 0.4 || order >= 0.7 * order(last - 1).orElse(0);
  }

  /** The observed order: the power of the step by which the finest measurable error fell. */
  public double order() {
    return observedOrder()
        .orElseThrow(() -> new EpifracException("No order can be measured. " + verdict()));
  }

  /** Step or tolerance, steps, error, order and seconds; a run that diverged has no error. */
  public Table table() {
    int count = trials.size();
    double[][] columns = new double[5][count];
    for (int j = 0; j < count; j++) {
      Trial trial = trials.get(j);
      columns[0][j] = setting(trial.solver());
      columns[1][j] = (double) trial.steps();
      columns[2][j] = trial.diverged() ? Double.NaN : trial.error();
      columns[3][j] = order(j).orElse(Double.NaN);
      columns[4][j] = trial.seconds();
    }
    List<String> names =
        List.of(adaptive() ? "tolerance" : "step", "steps", "error", "order", "seconds");
    Table table = Table.create(trials.get(0).solver().name());
    for (int c = 0; c < columns.length; c++) {
      table.addColumns(DoubleColumn.create(names.get(c), columns[c]));
    }
    return table;
  }

  @Override
  public Document document() {
    List<List<Object>> rows = new ArrayList<>();
    for (int j = 0; j < trials.size(); j++) {
      Trial trial = trials.get(j);
      OptionalDouble order = order(j);
      rows.add(
          List.of(
              setting(trial.solver()),
              trial.steps(),
              trial.diverged() ? "diverged" : Numbers.readable(trial.error(), 3),
              order.isPresent() ? rounded(order.getAsDouble()) : ""));
    }
    return Document.builder()
        .paragraph(verdict())
        .table(List.of(adaptive() ? "Tolerance" : "Step", "Steps", "Relative error", "Order"), rows)
        .build();
  }

  @Override
  public String toString() {
    return document().text();
  }

  private String verdict() {
    String subject = trials.get(0).solver().name() + " under " + derivative;
    if (Double.isInfinite(error())) {
      return subject + " does not converge: it diverges even at the smallest step tried.";
    }
    String error = Numbers.readable(error(), 3);
    if (trials.get(trials.size() - 2).diverged() && !converges()) {
      return subject
          + " does not converge at these steps: only the smallest gives a result, with an error of "
          + error
          + ".";
    }
    if (!converges()) {
      return subject
          + " does not converge: as the step shrinks, its error does not fall towards zero, and"
          + " ends at "
          + error
          + ".";
    }
    OptionalDouble order = observedOrder();
    return order.isPresent() && !adaptive()
        ? subject + " converges, with observed order " + rounded(order.getAsDouble()) + "."
        : subject + " converges, to an error of " + error + ".";
  }

  private OptionalDouble observedOrder() {
    for (int j = trials.size() - 1; j > 0 && !trials.get(j).diverged(); j--) {
      if (order(j).isPresent()) {
        return order(j);
      }
    }
    return OptionalDouble.empty();
  }

  /** The order between trial j and the one before. For auto it is a power of the tolerance. */
  private OptionalDouble order(int j) {
    if (j < 1
        || trials.get(j).diverged()
        || trials.get(j - 1).diverged()
        || trials.get(j).error() <= FLOOR
        || trials.get(j - 1).error() <= FLOOR) {
      return OptionalDouble.empty();
    }
    Trial coarse = trials.get(j - 1);
    Trial fine = trials.get(j);
    return OptionalDouble.of(
        Math.log(coarse.error() / fine.error())
            / Math.log(setting(coarse.solver()) / setting(fine.solver())));
  }

  private boolean adaptive() {
    return trials.get(0).solver().adaptive();
  }

  private static String rounded(double order) {
    return Numbers.readable(Math.round(100 * order) / 100.0);
  }

  private static double setting(Solver solver) {
    return solver.adaptive() ? solver.tolerance() : solver.step();
  }

  private static List<Solver> refinements(Solver solver, double[] settings) {
    DoubleStream usual =
        solver.adaptive()
            ? DoubleStream.of(1e-2, 1e-4, 1e-6, 1e-8, 1e-10)
            : DoubleStream.iterate(solver.step(), step -> step / 2).limit(5);
    List<Solver> solvers =
        (settings.length == 0 ? usual : Arrays.stream(settings))
            .distinct()
            .mapToObj(
                setting -> solver.adaptive() ? solver.tolerance(setting) : solver.step(setting))
            .sorted((x, y) -> Double.compare(setting(y), setting(x)))
            .toList();
    if (solvers.size() < 2) {
      throw new EpifracException("A convergence study needs at least two different steps.");
    }
    return solvers;
  }

  private static Trial trial(Solver solver, Solution reference, double[] times) {
    Model model = reference.model();
    Attempt[] outcome = new Attempt[1];
    Runnable run =
        () -> outcome[0] = solver.attempt(model, reference.derivative(), reference.until());
    double seconds = Stopwatch.seconds(run, 0);
    for (int again = 0; again < 3 && seconds < 0.02; again++) {
      seconds = Math.min(seconds, Stopwatch.seconds(run, 0.004));
    }
    Solution solution = outcome[0].solution();
    double error =
        outcome[0].diverged()
            ? Double.POSITIVE_INFINITY
            : Difference.at(solution, reference, model.compartments(), times).relative();
    return new Trial(solver, solution.steps(), error, seconds);
  }
}
