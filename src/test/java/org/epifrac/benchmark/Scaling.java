package org.epifrac.benchmark;

import java.util.List;
import org.epifrac.core.internal.Parallel;
import org.epifrac.model.Model;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** How time grows with steps and compartments, and falls with threads. */
public class Scaling {
  /** The number of steps. */
  @State(Scope.Thread)
  public static class Steps {
    @Param({"100000", "1000000", "10000000"})
    public int steps;
  }

  /** The model split into age groups. */
  @State(Scope.Thread)
  public static class Groups {
    @Param({"1", "10"})
    public int groups;

    private Model model = Problem.MODEL;

    @Setup
    public void build() {
      model = AgeGroups.model(groups);
    }
  }

  /** The number of threads. */
  @State(Scope.Thread)
  public static class Threads {
    @Param({"1", "2"})
    public int threads;
  }

  @Benchmark
  public Solution steps(Steps size) {
    return Problem.solve(Problem.abm(size.steps), Problem.MODEL);
  }

  @Benchmark
  public Solution autoGroups(Groups size) {
    return Problem.solve(Solver.auto(), size.model);
  }

  @Benchmark
  public Solution abmGroups(Groups size) {
    return Problem.solve(Problem.abm(Problem.STEPS), size.model);
  }

  @Benchmark
  public List<Double> sweep(Threads size) {
    return sweepOn(size.threads);
  }

  static List<Double> sweepOn(int threads) {
    return Parallel.withThreads(
        threads,
        () ->
            Parallel.map(
                "Sweeping",
                10_000,
                i ->
                    Problem.solve(Solver.auto(), Problem.MODEL.with("beta1", 0.6 + 2e-5 * i))
                        .value("I", 100)));
  }
}
