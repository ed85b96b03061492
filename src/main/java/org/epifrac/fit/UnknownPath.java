package org.epifrac.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.epifrac.fit.ProfileWalk.Stop;

/** The profile of one unknown: it is held, and the others are fitted again. */
record UnknownPath(Likelihood likelihood, Curvature curvature, int index)
    implements ProfileWalk.Path {
  static final double TOLERANCE = 1e-3;
  static final int ITERATIONS = 60;

  @Override
  public double quantity(Point point) {
    return point.z()[index];
  }

  @Override
  public double limit(int side) {
    Unknown unknown = likelihood.unknowns().get(index);
    return unknown.z(side < 0 ? unknown.low() : unknown.high());
  }

  @Override
  public double error() {
    return Math.sqrt(covariances()[index]);
  }

  @Override
  public double[] direction() {
    double[] covariances = covariances();
    return Arrays.stream(covariances).map(c -> c / covariances[index]).toArray();
  }

  private double[] covariances() {
    double[] unit = new double[likelihood.unknowns().size()];
    unit[index] = 1;
    return curvature.covariances(unit);
  }

  @Override
  public Stop refit(double target, List<double[]> guesses, double enough) {
    Point start =
        guesses.stream()
            .map(
                guess -> {
                  double[] z = likelihood.clamp(guess);
                  z[index] = target;
                  return likelihood.at(z);
                })
            .min(Comparator.comparingDouble(Point::cost))
            .orElseThrow();
    Point point = new Descent(likelihood, index, TOLERANCE).from(start, ITERATIONS, enough).point();
    return new Stop(target, target, point, point.cost());
  }
}
