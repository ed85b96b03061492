package org.epifrac.calculus;

import org.apache.commons.math3.special.Gamma;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Numbers;

/**
 * The Mittag-Leffler function E(α, β; z) = Σ z^j / Γ(αj + β) of a real argument. The solution of
 * the Caputo equation D^α y = λy is y(0)·E(α, 1; λt^α).
 *
 * <p>The relative error is below 1e-12, except beside a zero of the function; on the negative axis
 * there is none if α ≤ 1 and β ≥ α. The series serves while its terms decrease. Beyond that, where
 * it would cancel, E is the inverse Laplace transform of s^(α−β) / (s^α − z): the residues at its
 * poles plus an integral along the negative axis.
 */
public final class MittagLeffler {
  private MittagLeffler() {}

  /** The one-parameter function E(α; z), with β = 1. */
  public static double of(double alpha, double z) {
    return of(alpha, 1, z);
  }

  /** E(α, β; z) for α from 0.001 to 20 and β from −50 to 50. Like exp, it overflows to infinity. */
  public static double of(double alpha, double beta, double z) {
    if (!(alpha >= 1e-3 && alpha <= 20 && Math.abs(beta) <= 50 && Double.isFinite(z))) {
      throw new EpifracException(
          "The Mittag-Leffler function needs α from 0.001 to 20, β from -50 to 50 and a finite"
              + " argument, but was given α = "
              + Numbers.readable(alpha)
              + ", β = "
              + Numbers.readable(beta)
              + " and "
              + Numbers.readable(z)
              + ".");
    }
    if (Math.abs(z) <= Math.pow(Math.max(1, Math.max(alpha, beta)), alpha)) {
      return series(alpha, beta, z);
    }
    // The integral converges only for β < 1 + α; E(β) = (E(β − α) − 1/Γ(β − α)) / z leads up from
    // there.
    int raises = (int) Math.max(0, Math.ceil((beta - 1) / alpha - 0.5));
    double value = new BranchCut(alpha, Math.fma(-alpha, raises, beta), z).integral();
    for (int j = raises; j > 0; j--) {
      value = (value - inverseGamma(Math.fma(-alpha, j, beta))) / z;
    }
    return value + residues(alpha, beta, z);
  }

  private static double series(double alpha, double beta, double z) {
    double sum = 0;
    for (int j = 0; ; j++) {
      double argument = Math.fma(alpha, j, beta);
      double term =
          argument < 140
              ? Math.pow(z, j) * inverseGamma(argument)
              : Math.pow(Math.signum(z), j)
                  * Math.exp(j * Math.log(Math.abs(z)) - Gamma.logGamma(argument));
      sum += term;
      if (argument > 2 && Math.abs(term) <= 1e-18 * alpha * Math.abs(sum)) {
        return sum;
      }
    }
  }

  /** Σ s^(1−β)·exp(s)/α over the roots of s^α = z; one on the negative axis counts half. */
  private static double residues(double alpha, double beta, double z) {
    double inverse = 1 / alpha;
    double logarithm = Math.log(Math.abs(z));
    // exp multiplies the radius's error by the radius, so the rounding of 1/α is put back.
    double radius =
        Math.pow(Math.abs(z), inverse) * (1 - Math.fma(inverse, alpha, -1) * inverse * logarithm);
    double sum = 0;
    for (int turn = z > 0 ? 0 : 1; turn <= alpha; turn += 2) {
      double angle = turn / alpha;
      double exponent = radius * BranchCut.cosPi(angle) + (1 - beta) * inverse * logarithm;
      double phase = turn == 0 ? 0 : radius * BranchCut.sinPi(angle);
      double shift = (1 - beta) * angle;
      double wave =
          Math.cos(phase) * BranchCut.cosPi(shift) - Math.sin(phase) * BranchCut.sinPi(shift);
      sum += (turn == 0 || turn == alpha ? 1 : 2) * inverse * Math.exp(exponent) * wave;
      if (Double.isInfinite(sum)) {
        break;
      }
    }
    return sum;
  }

  private static double inverseGamma(double x) {
    return x > 0.5 ? 1 / Gamma.gamma(x) : BranchCut.sinPi(x) * Gamma.gamma(1 - x) / Math.PI;
  }
}
