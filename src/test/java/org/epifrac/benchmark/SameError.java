package org.epifrac.benchmark;

import java.util.function.IntFunction;
import org.epifrac.model.Model;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Auto and abm, each refined until its daily values are within 1e-8 of each compartment's peak. */
@State(Scope.Thread)
public class SameError {
  @Param({"gu2021", "shah2022", "din2023", "jeelani2023", "alsaud2024"})
  public String paper = "";

  @Param({"auto", "abm"})
  public String method = "";

  private Model model = Problem.MODEL;
  private Solver solver = Solver.auto();

  @Setup
  public void refine() {
    model = Model.load(paper);
    Solution exact = Problem.solve(Solver.auto().tolerance(1e-12), model);
    IntFunction<Solver> refinement =
        method.equals("auto")
            ? level -> Solver.auto().tolerance(Math.scalb(1e-7, -level))
            : level -> Problem.abm(300 * (int) (40 * Math.pow(1.5, level)));
    int level = 0;
    do {
      solver = refinement.apply(level++);
    } while (error(Problem.solve(solver, model), exact) > 1e-8);
  }

  @Benchmark
  public Solution solve() {
    return Problem.solve(solver, model);
  }

  private double error(Solution run, Solution exact) {
    double error = 0;
    for (String name : model.compartments()) {
      double[] values = run.values(name);
      double[] truth = exact.values(name);
      double peak = exact.peak(name).value();
      for (int day = 0; day < values.length; day++) {
        error = Math.max(error, Math.abs(values[day] - truth[day]) / peak);
      }
    }
    return error;
  }
}
