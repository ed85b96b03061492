package org.epifrac.solver.internal;

import java.util.List;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Progress;
import org.epifrac.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * What an integrator produced: a trajectory, and the reason if it ends early.
 *
 * @param breakdown null if the run reached its horizon
 */
public record Run(Trajectory trajectory, @Nullable Breakdown breakdown) {
  /** Solves to a tolerance. */
  public static Run adaptive(Model model, Derivative derivative, double until, double tolerance) {
    double[] state = model.initialState();
    return adaptive(model, derivative, until, tolerance, Kernels.forWork(1000L * state.length));
  }

  static Run adaptive(
      Model model, Derivative derivative, double until, double tolerance, Kernel kernel) {
    List<Equation> equations = Equation.of(model, derivative, until);
    for (Equation equation : equations) {
      if (equation.discontinuous()) {
        throw new EpifracException(
            Warnings.noContinuousSolution(equation)
                + " Raise one of them, or run a fixed-step method such as adams-bashforth to see"
                + " what a paper's scheme gives.");
      }
    }
    double[] state = model.initialState().clone();
    Switches switches = Switches.of(model, until);
    PolynomialTrajectory trajectory = new PolynomialTrajectory(state.length);
    Warnings warnings = new Warnings(model);
    try (Progress progress = Progress.start("Solving", until)) {
      for (Equation equation : equations) {
        warnings.start(equation, state);
        new AdaptiveIntegrator(equation, tolerance, state, trajectory, warnings, kernel)
            .integrate(switches.segments(equation.start, equation.end), progress);
      }
      return new Run(trajectory, null);
    } catch (Breakdown breakdown) {
      return new Run(trajectory, breakdown);
    }
  }
}
