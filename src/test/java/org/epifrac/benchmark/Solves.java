package org.epifrac.benchmark;

import java.util.SplittableRandom;
import org.epifrac.calculus.Derivative;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Whole solves, as a user calls them. */
@State(Scope.Thread)
public class Solves {
  private final SplittableRandom random = new SplittableRandom(1);

  @Benchmark
  public Solution abm() {
    return Problem.solve(Problem.abm(Problem.STEPS), Problem.MODEL);
  }

  @Benchmark
  public Solution auto() {
    return Problem.solve(Solver.auto(), Problem.MODEL);
  }

  /** What a fit does for each trial: a new parameter, a new order, and the daily values. */
  @Benchmark
  public double[] trialOfAFit() {
    return Solver.auto()
        .every(1)
        .solve(
            Problem.MODEL.with("beta1", random.nextDouble(0.70, 0.71)),
            Derivative.caputo(random.nextDouble(0.94, 0.96)),
            Problem.DAYS)
        .values("I");
  }
}
