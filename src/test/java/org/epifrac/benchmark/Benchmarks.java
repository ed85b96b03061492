package org.epifrac.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.epifrac.core.Notices;
import org.epifrac.figure.ConvergencePlots;
import org.epifrac.figure.Figure;
import org.epifrac.solver.Convergence;
import org.epifrac.solver.Solver;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks under JMH and prints the ratios of docs/performance.md. Arguments name the
 * groups to run; {@code figure} writes work-precision.png.
 */
public final class Benchmarks {
  private static final List<String> GROUPS =
      List.of("floors", "vectors", "scaling", "threads", "accuracy");

  /** The median iteration's time in microseconds, and the bytes allocated, per call. */
  private record Score(double time, double bytes) {}

  private Benchmarks() {}

  public static void main(String[] arguments) throws RunnerException {
    for (String group : arguments.length == 0 ? GROUPS : List.of(arguments)) {
      switch (group) {
        case "floors" -> floors();
        case "vectors" -> vectors();
        case "scaling" -> scaling();
        case "threads" -> threads();
        case "accuracy" -> accuracy();
        case "figure" -> Notices.quietly(Benchmarks::figure);
        default -> {
          System.err.println(
              "There is no benchmark " + group + ". Choose from " + GROUPS + " and figure.");
          System.exit(2);
        }
      }
    }
  }

  private static void floors() throws RunnerException {
    Map<String, Score> scores = run("Floors|Solves", 4, 5);
    ratio("abm against Heun, 40,000 steps", scores, "abm", "heun");
    ratio("auto against Dormand-Prince", scores, "auto", "dormandPrince");
    ratio("a fit's trial against auto", scores, "trialOfAFit", "auto");
    ratio("compiled against hand-written rates", scores, "compiledRates", "handWrittenRates");
  }

  private static void vectors() throws RunnerException {
    Map<String, Score> scores = new LinkedHashMap<>();
    for (String flag : List.of("-XX:UseAVX=2", "-XX:MaxVectorSize=16", "-Depifrac.vector=false")) {
      run("Solves.(abm|auto)", 4, 3, flag)
          .forEach((name, score) -> scores.put(name + " " + flag, score));
      for (String name : List.of("abm ", "auto ")) {
        ratio(name + flag + " against 256 bits", scores, name + flag, name + "-XX:UseAVX=2");
      }
    }
  }

  private static void scaling() throws RunnerException {
    Map<String, Score> scores = run("Scaling.(steps|.*Groups)", 3, 3);
    ratio("1e6 against 1e5 steps", scores, "steps 1000000", "steps 100000");
    ratio("1e7 against 1e6 steps", scores, "steps 10000000", "steps 1000000");
    ratio("auto, 60 against 6 compartments", scores, "autoGroups 10", "autoGroups 1");
    ratio("abm, 60 against 6 compartments", scores, "abmGroups 10", "abmGroups 1");
  }

  private static void threads() throws RunnerException {
    ratio(
        "10,000 solves, one thread against two", run("Scaling.sweep", 2, 3), "sweep 1", "sweep 2");
    System.out.println(
        "identical results: "
            + Notices.quietly(() -> Scaling.sweepOn(1).equals(Scaling.sweepOn(2))));
  }

  private static void accuracy() throws RunnerException {
    Map<String, Score> scores = run("SameError", 2, 2);
    for (String paper : List.of("gu2021", "shah2022", "din2023", "jeelani2023", "alsaud2024")) {
      ratio(
          "abm against auto at 1e-8, " + paper,
          scores,
          "solve abm " + paper,
          "solve auto " + paper);
    }
  }

  /** The first rounds only warm the compiler up. */
  private static Figure figure() {
    Convergence[] studies = new Convergence[0];
    for (int round = 0; round < 8; round++) {
      studies =
          Solver.methods().stream()
              .filter(
                  name ->
                      List.of("auto", "abm", "newton-polynomial", "euler", "nsfd").contains(name))
              .map(
                  name ->
                      name.equals("auto")
                          ? Solver.auto()
                              .convergence(Problem.MODEL, Problem.DERIVATIVE, Problem.DAYS)
                          : Solver.of(name, 1)
                              .convergence(
                                  Problem.MODEL,
                                  Problem.DERIVATIVE,
                                  Problem.DAYS,
                                  0.25,
                                  0.05,
                                  0.01,
                                  0.002))
              .toArray(Convergence[]::new);
      for (int warm = 0; warm < 1000; warm++) {
        Problem.solve(Solver.auto(), Problem.MODEL);
      }
    }
    return ConvergencePlots.workPrecision(studies)
        .title("gu2021, caputo(0.95), 300 days")
        .save("work-precision.png");
  }

  private static Map<String, Score> run(
      String pattern, int warmUps, int iterations, String... flags) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options
        .include("benchmark.(" + pattern + ")")
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(1)
        .jvmArgsPrepend("-XX:+IgnoreUnrecognizedVMOptions")
        .jvmArgsAppend(flags)
        .warmupIterations(warmUps)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(iterations)
        .measurementTime(TimeValue.milliseconds(500))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    Map<String, Score> scores = new LinkedHashMap<>();
    for (RunResult result : new Runner(options.build()).run()) {
      StringBuilder name = new StringBuilder(result.getPrimaryResult().getLabel());
      result
          .getParams()
          .getParamsKeys()
          .forEach(key -> name.append(' ').append(result.getParams().getParam(key)));
      scores.put(
          name.toString(),
          new Score(
              result.getPrimaryResult().getStatistics().getPercentile(50),
              result.getSecondaryResults().get("gc.alloc.rate.norm").getScore()));
    }
    return scores;
  }

  private static void ratio(String label, Map<String, Score> scores, String top, String bottom) {
    Score first = scores.get(top);
    Score second = scores.get(bottom);
    System.out.printf(
        Locale.ROOT,
        "%-48s %8.2f  (%.4g / %.4g us; %.0f / %.0f kB allocated)%n",
        label,
        first.time() / second.time(),
        first.time(),
        second.time(),
        first.bytes() / 1e3,
        second.bytes() / 1e3);
  }
}
