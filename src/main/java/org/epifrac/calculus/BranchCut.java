package org.epifrac.calculus;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The part of the Mittag-Leffler function that comes from the negative axis, for |z| &gt; 1:
 *
 * <pre>
 * (1/π) ∫ exp(−r) r^(α−β) (r^α sin πβ − z sin π(β−α)) / (r^2α − 2z r^α cos πα + z²) dr
 * </pre>
 *
 * <p>It is taken in log r by Gauss's rule on graded panels. As α nears 1 the integrand has a peak
 * at r^α = |z| of width 1 − α; points are paired across it, which at α = 1 gives the principal
 * value.
 */
final class BranchCut {
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(16, 0, 1);
  private static final double PANEL = 0.25;

  private final double alpha;
  private final double z;
  private final double power;
  private final double peak;
  private final double width;
  private final double sineOfBeta;
  private final double sineOfGap;
  private final double numeratorAtPeak;

  BranchCut(double alpha, double beta, double z) {
    this.alpha = alpha;
    this.z = z;
    power = alpha + (1 - beta);
    peak = Math.log(Math.abs(z)) / alpha;
    width = 2 * (z > 0 ? sinPi(alpha / 2) : cosPi(alpha / 2));
    sineOfBeta = sinPi(beta);
    sineOfGap = Math.signum(z) * sinPi(beta - alpha);
    numeratorAtPeak = width * (z > 0 ? cosPi(beta - alpha / 2) : sinPi(beta - alpha / 2));
  }

  double integral() {
    double top = Math.log(100 + 4 * (power + alpha));
    double sum = 0;
    double from = top;
    if (peak < top + PANEL) {
      sum = acrossPeak();
      for (double at = peak + PANEL; at < top; at += PANEL) {
        sum += panel(at, PANEL);
      }
      from = peak - PANEL;
    }
    // Far to the left the integrand is a plain exponential of log r, and panels can widen.
    while (from > -5 || power * from > -50) {
      double size = Math.max(PANEL, -from / 2);
      from -= size;
      sum += panel(from, size);
    }
    return sum / (Math.PI * Math.abs(z));
  }

  static double sinPi(double x) {
    double nearest = Math.rint(x);
    return (nearest % 2 == 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest));
  }

  static double cosPi(double x) {
    return sinPi(0.5 - Math.abs(x));
  }

  private double acrossPeak() {
    double sum = 0;
    double from = 0;
    double to = width == 0 ? PANEL / 8 : Math.min(PANEL / 8, Math.abs(width) / alpha);
    while (from < PANEL) {
      double start = from;
      double size = to - from;
      sum +=
          size
              * GAUSS.integrate(
                  u ->
                      at(peak + start + u * size, start + u * size)
                          + at(peak - start - u * size, -start - u * size));
      from = to;
      to = Math.min(2 * to, PANEL);
    }
    return sum;
  }

  private double panel(double from, double size) {
    return size * GAUSS.integrate(u -> at(from + u * size, from + u * size - peak));
  }

  /** The integrand at log r, which lies {@code offset} from the peak. */
  private double at(double logarithm, double offset) {
    double ratio = Math.exp(alpha * offset);
    double excess = Math.expm1(alpha * offset);
    double numerator =
        ratio > 0.5 ? excess * sineOfBeta + numeratorAtPeak : ratio * sineOfBeta - sineOfGap;
    return Math.exp(power * logarithm - Math.exp(logarithm))
        * numerator
        / (excess * excess + ratio * width * width);
  }
}
