package org.epifrac.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epifrac.calculus.Derivative.caputo;
import static org.epifrac.calculus.Derivative.classical;
import static org.epifrac.fit.Outbreaks.GUESS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epifrac.core.Notices;
import org.epifrac.core.internal.Parallel;
import org.epifrac.data.Series;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/**
 * Measures the figures in docs/fitting.md. It takes minutes, so it runs only when named: {@code mvn
 * test -Dtest=CoverageStudy}.
 */
class CoverageStudy {
  private static final Map<String, Double> TRUTH =
      Map.of("beta", 0.5, "gamma", 0.2, "R0", 2.5, "order", 0.8);
  private static final double[] INFECTED = Outbreaks.curve(classical(), "I", 60);
  private static final double[] NEW_CASES = Outbreaks.incidence(classical(), 60);

  private static Fitting levels(double[] means, int seed) {
    return Fitting.of(GUESS, Outbreaks.normal(means, 50, seed))
        .observe("I")
        .estimate("beta", "gamma")
        .starts(2);
  }

  private static Fitting counts(double k, int seed) {
    return Fitting.of(GUESS, Outbreaks.counts(NEW_CASES, k, seed))
        .observeNew("I")
        .estimate("beta", "gamma")
        .starts(2);
  }

  @Test
  void profiles() {
    study("least squares", 1000, seed -> all(levels(INFECTED, seed).run()));
    study("Poisson", 1000, seed -> all(counts(Double.POSITIVE_INFINITY, seed).poisson().run()));
    study("negative binomial", 1000, seed -> all(counts(10, seed).negativeBinomial().run()));
  }

  @Test
  void orders() {
    double[] slow = Outbreaks.curve(caputo(0.8), "I", 80);
    study("Caputo", 200, seed -> all(levels(slow, seed).estimate("order").run()));
  }

  @Test
  void bootstraps() {
    study(
        "least squares, bootstrap",
        200,
        seed -> levels(INFECTED, seed).seed(seed).run().bootstrap(100).estimates());
    study(
        "negative binomial, bootstrap",
        200,
        seed -> counts(10, seed).negativeBinomial().seed(seed).run().bootstrap(100).estimates());
  }

  @Test
  void predictionBands() {
    double share =
        Parallel.map("Bands", 50, CoverageStudy::shareInBand).stream()
            .mapToDouble(x -> x)
            .average()
            .orElseThrow();
    System.out.printf("prediction band holds %.1f%% of the next 20 days%n", 100 * share);
    assertThat(share).isBetween(0.9, 0.99);
  }

  private static double shareInBand(int seed) {
    Series counts = Outbreaks.counts(NEW_CASES, 10, seed);
    Fitting early =
        Fitting.of(GUESS, counts.first(40)).observeNew("I").estimate("beta", "gamma").starts(2);
    Table band = early.negativeBinomial().run().bootstrap(100).prediction(20).table();
    double[] data = counts.values();
    return IntStream.range(40, 60)
            .filter(
                i ->
                    data[i] >= band.doubleColumn("low").get(i)
                        && data[i] <= band.doubleColumn("high").get(i))
            .count()
        / 20.0;
  }

  private static List<Estimate> all(Fit fit) {
    var estimates = new ArrayList<>(fit.estimates());
    estimates.add(fit.r0());
    return estimates;
  }

  private static void study(String title, int sets, IntFunction<List<Estimate>> fit) {
    List<List<Estimate>> results = Notices.quietly(() -> Parallel.map(title, sets, fit));
    for (int i = 0; i < results.get(0).size(); i++) {
      int index = i;
      List<Estimate> estimates = results.stream().map(result -> result.get(index)).toList();
      double truth = TRUTH.get(estimates.get(0).name());
      double[] values = estimates.stream().mapToDouble(Estimate::value).toArray();
      double coverage = 100.0 * estimates.stream().filter(e -> e.contains(truth)).count() / sets;
      System.out.printf(
          "%s, %s: mean %.4f, deviation %.4f, coverage %.1f%%%n",
          title,
          estimates.get(0).name(),
          StatUtils.mean(values),
          Math.sqrt(StatUtils.variance(values)),
          coverage);
      assertThat(coverage).isBetween(88.0, 99.5);
    }
  }
}
