package org.epifrac.fit;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.epifrac.calculus.Derivative;
import org.epifrac.data.Series;
import org.epifrac.model.Model;
import org.epifrac.solver.Solver;

/** Simulated data whose truth is known. The noise is drawn by other code than the fit's own. */
final class Outbreaks {
  static final Model SIR =
      Model.parse(
          """
          infected I
          N = S + I + R
          S -> I : beta*S*I/N
          I -> R : gamma*I
          S(0) = 9990
          I(0) = 10
          R(0) = 0
          beta = 0.5
          gamma = 0.2
          """);

  /** The same model at a poor first guess. */
  static final Model GUESS = SIR.with("beta", 1.5).with("gamma", 0.05);

  /** y = a + b·t, so that every result has a closed form. */
  static final Model LINE = Model.parse("dy/dt = b\ny(0) = a\na = 1\nb = 1");

  private Outbreaks() {}

  static double[] days(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  static double[] curve(Derivative derivative, String expression, int days) {
    return Solver.auto().solve(SIR, derivative, days).values(expression, days(days));
  }

  /** The daily fall of S. */
  static double[] incidence(Derivative derivative, int days) {
    double[] s = curve(derivative, "S", days + 1);
    return IntStream.range(0, days).mapToDouble(i -> s[i] - s[i + 1]).toArray();
  }

  static Series normal(double[] means, double deviation, long seed) {
    var random = new Random(new Well19937c(seed).nextLong());
    return Series.of(
        "data", Arrays.stream(means).map(m -> m + deviation * random.nextGaussian()).toArray());
  }

  /** Poisson counts if k is infinite, and otherwise negative binomial. */
  static Series counts(double[] means, double k, long seed) {
    var random = new Well19937c(seed);
    return Series.of(
        "counts",
        Arrays.stream(means)
            .map(
                mean ->
                    Double.isInfinite(k)
                        ? mean
                        : new GammaDistribution(random, k, mean / k).sample())
            .map(mean -> new PoissonDistribution(random, mean, 1e-12, 10_000_000).sample())
            .toArray());
  }
}
