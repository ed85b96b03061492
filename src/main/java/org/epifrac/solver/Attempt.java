package org.epifrac.solver;

import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Numbers;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import org.epifrac.solver.internal.Breakdown;
import org.jspecify.annotations.Nullable;

/** How a run went: to its horizon, or up to the time at which it diverged or blew up. */
public final class Attempt implements Displayable {
  private final Solution solution;
  private final @Nullable Breakdown breakdown;

  Attempt(Solution solution, @Nullable Breakdown breakdown) {
    this.solution = solution;
    this.breakdown = breakdown;
  }

  /** Whether the run stopped before its horizon. */
  public boolean diverged() {
    return breakdown != null;
  }

  /** The whole run, or the part before it diverged. */
  public Solution solution() {
    return solution;
  }

  /** When the run diverged; an error if it did not. */
  public double time() {
    return breakdown().time();
  }

  /** The compartment that diverged; an error if none did. */
  public String compartment() {
    return breakdown().compartment();
  }

  @Override
  public Document document() {
    if (breakdown != null) {
      return Document.of(String.valueOf(breakdown.getMessage()));
    }
    String reached =
        "The run of " + solution.solver() + " reached t = " + Numbers.readable(solution.until());
    Extremum lowest = solution.minimum();
    double peak = Math.abs(solution.peak(lowest.expression()).value());
    double noise = solution.solver().adaptive() ? 100 * solution.solver().tolerance() : 1e-10;
    return lowest.value() >= -noise * peak
        ? Document.of(reached + ", and no compartment went negative.")
        : Document.of(
            reached
                + ", but "
                + lowest.expression()
                + " went negative, down to "
                + Numbers.readable(lowest.value(), 4)
                + " at t = "
                + Numbers.readable(lowest.time(), 5)
                + ".");
  }

  @Override
  public String toString() {
    return document().text();
  }

  private Breakdown breakdown() {
    if (breakdown == null) {
      throw new EpifracException("The run did not diverge; ask diverged() first.");
    }
    return breakdown;
  }
}
