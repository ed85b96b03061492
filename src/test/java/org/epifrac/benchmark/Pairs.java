package org.epifrac.benchmark;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.epifrac.core.internal.Parallel;
import org.epifrac.model.Model;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Two jobs that take turns, so that a host whose speed drifts slows both alike. */
@State(Scope.Thread)
public class Pairs {
  /** The nanoseconds that each job took in an iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Clocks {
    public long first;
    public long second;

    @Setup(Level.Iteration)
    public void reset() {
      first = 0;
      second = 0;
    }
  }

  private static final int CALLS = 100_000;

  @Param("threads")
  public String pair = "";

  private List<Supplier<?>> jobs = List.of();

  /** How often the second job runs in a turn, to last about as long as the first. */
  private int repeats = 10;

  @Setup
  public void choose() {
    switch (pair) {
      case "threads" -> {
        jobs = List.of(() -> sweep(1), () -> sweep(2));
        repeats = 1;
      }
      case "rates" -> {
        Floors floors = new Floors();
        jobs =
            List.of(
                () -> {
                  for (int call = 0; call < CALLS; call++) {
                    floors.compiledRates();
                  }
                  return floors;
                },
                () -> {
                  for (int call = 0; call < CALLS; call++) {
                    floors.handWrittenRates();
                  }
                  return floors;
                });
        repeats = 1;
      }
      case "1e6", "1e7" -> {
        int steps = (int) Double.parseDouble(pair);
        jobs =
            List.of(
                job(Problem.abm(steps), Problem.MODEL),
                job(Problem.abm(steps / 10), Problem.MODEL));
      }
      case "auto-groups", "abm-groups" -> {
        Solver solver = pair.startsWith("auto") ? Solver.auto() : Problem.abm(Problem.STEPS);
        jobs = List.of(job(solver, AgeGroups.model(10)), job(solver, AgeGroups.model(1)));
      }
      default -> {
        Model model = Model.load(pair);
        jobs =
            List.of(
                job(
                    refined(model, level -> Problem.abm(300 * (int) (100 * Math.pow(1.5, level)))),
                    model),
                job(
                    refined(model, level -> Solver.auto().tolerance(Math.scalb(1e-7, -level))),
                    model));
        repeats = 200;
      }
    }
  }

  @Benchmark
  public void turn(Clocks clocks, Blackhole sink) {
    long start = System.nanoTime();
    sink.consume(jobs.get(0).get());
    long middle = System.nanoTime();
    for (int run = 0; run < repeats; run++) {
      sink.consume(jobs.get(1).get());
    }
    clocks.first += middle - start;
    clocks.second += (System.nanoTime() - middle) / repeats;
  }

  static List<Double> sweep(int threads) {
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

  private static Supplier<?> job(Solver solver, Model model) {
    return () -> Problem.solve(solver, model);
  }

  /** The first solver whose daily values are within 1e-8 of each compartment's peak. */
  private static Solver refined(Model model, IntFunction<Solver> solvers) {
    Solution exact = Problem.solve(Solver.auto().tolerance(1e-12), model);
    int level = 0;
    while (error(Problem.solve(solvers.apply(level), model), exact) > 1e-8) {
      level++;
    }
    return solvers.apply(level);
  }

  private static double error(Solution run, Solution exact) {
    double error = 0;
    for (String name : run.model().compartments()) {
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
