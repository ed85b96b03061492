package org.epifrac.solver;

import java.util.List;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.Notices;
import org.epifrac.core.internal.Numbers;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import org.epifrac.model.Model;

/**
 * The processor time of two solvers on one problem. They take turns for about a second, and each
 * one's best turn counts, which leaves out Java's warming up. Only the ratio carries over to
 * another machine.
 */
public record Timing(Solver solver, Solver other, double seconds, double otherSeconds)
    implements Displayable {
  private static final int TURNS = 20;
  private static final double TURN_SECONDS = 0.025;
  private static final double BUDGET_SECONDS = 3;

  static Timing measure(
      Solver solver, Solver other, Model model, Derivative derivative, double until) {
    List<Solver> solvers = List.of(solver, other);
    double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    double spent = 0;
    for (int turn = 0; turn < TURNS && (turn < 2 || spent < BUDGET_SECONDS); turn++) {
      for (int s = 0; s < best.length; s++) {
        Solver next = solvers.get(s);
        double seconds =
            Stopwatch.seconds(
                () -> Notices.quietly(() -> next.solve(model, derivative, until)), TURN_SECONDS);
        best[s] = Math.min(best[s], seconds);
        spent += seconds;
      }
    }
    return new Timing(solver, other, best[0], best[1]);
  }

  /** The solver's time over the other's: below 1 if it is the faster. */
  public double ratio() {
    return seconds / otherSeconds;
  }

  @Override
  public Document document() {
    return Document.of(
        solver
            + " took "
            + Numbers.readable(ratio(), 2)
            + " times as long as "
            + other
            + ": "
            + Numbers.readable(1e3 * seconds, 2)
            + " ms against "
            + Numbers.readable(1e3 * otherSeconds, 2)
            + " ms.");
  }

  @Override
  public String toString() {
    return document().text();
  }
}
