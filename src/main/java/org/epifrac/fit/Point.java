package org.epifrac.fit;

/** A position of the search and how well it fits. Its arrays are shared and never changed. */
final class Point {
  private final double[] z;
  private final double cost;
  private final double[] means;
  private final double[] residuals;
  private final double[] weights;

  Point(double[] z, double cost, double[] means, double[] residuals, double[] weights) {
    this.z = z;
    this.cost = Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
    this.means = means;
    this.residuals = residuals;
    this.weights = weights;
  }

  static Point unsolved(double[] z) {
    return new Point(z, Double.POSITIVE_INFINITY, new double[0], new double[0], new double[0]);
  }

  boolean solved() {
    return cost < Double.POSITIVE_INFINITY;
  }

  double[] z() {
    return z;
  }

  /** −2 log L. */
  double cost() {
    return cost;
  }

  double[] means() {
    return means;
  }

  /** Data less means, in standard deviations. */
  double[] residuals() {
    return residuals;
  }

  /** One over each datum's standard deviation. */
  double[] weights() {
    return weights;
  }
}
