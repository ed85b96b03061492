package org.epifrac.solver;

/**
 * A rule for one step, from what is known so far to the next state. Forward Euler is
 *
 * <pre>{@code
 * Solver.of("Euler", 0.1, s -> s.y().plus(s.f().times(s.h())))
 * }</pre>
 *
 * <p>The rule is run as it stands, whatever the derivative. A piecewise derivative starts it afresh
 * on each piece.
 */
@FunctionalInterface
public interface Scheme {
  /** The state y(n + 1). */
  State next(Step step);
}
