package org.epifrac.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.epifrac.analysis.Stability;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.EpifracException;

/** Figures of an equilibrium's stability. */
public final class StabilityPlots {
  private static final int ARC_POINTS = 200;

  private StabilityPlots() {}

  /**
   * The eigenvalues in the complex plane, with the region that the derivative makes unstable:
   * Matignon's sector, or for the exponential and Mittag-Leffler kernels a disc or a lens.
   */
  public static Figure of(Stability stability) {
    List<Complex> eigenvalues = stability.eigenvalues();
    if (eigenvalues.isEmpty()) {
      throw new EpifracException("There are no eigenvalues to draw. " + stability.reason());
    }
    List<Derivative.Piece> pieces = stability.derivative().pieces();
    Derivative last = pieces.get(pieces.size() - 1).derivative();
    double largest = eigenvalues.stream().mapToDouble(Complex::abs).max().orElseThrow();
    double reach = largest > 0 ? largest : 1;
    Figure figure = Figure.complexPlane();
    if (Arrays.stream(last.orders()).distinct().count() == 1
        && stability.verdict() != Stability.Verdict.UNDECIDED) {
      List<Complex> border = border(last, reach);
      figure = figure.region("Unstable region", real(border), imaginary(border)).ink(Ink.RED);
    }
    double left = Math.min(eigenvalues.get(eigenvalues.size() - 1).getReal(), -0.2 * reach);
    double right = Math.max(eigenvalues.get(0).getReal(), 0.4 * reach);
    double top = 1.2 * Math.max(0.3 * reach, Arrays.stream(imaginary(eigenvalues)).max().orElse(0));
    return figure
        .points("Eigenvalues", real(eigenvalues), imaginary(eigenvalues))
        .ink(Ink.BLUE)
        .xRange(left - 0.15 * reach, right + 0.15 * reach)
        .yRange(-top, top)
        .equalScales()
        .title(Labels.derivative(stability.derivative()) + ": " + stability.verdict());
  }

  /** The edges μ = r·e^(±ikπ/2) of the sector, mapped back by λ = μ/(b + aμ). */
  private static List<Complex> border(Derivative derivative, double reach) {
    Complex direction = new Complex(0, derivative.k() * Math.PI / 2).exp();
    List<Complex> border = new ArrayList<>(List.of(Complex.ZERO));
    if (derivative.a() == 0) {
      Complex far = direction.multiply(50 * reach);
      border.addAll(List.of(far, far.add(50 * reach)));
    } else {
      for (int i = 1; i <= ARC_POINTS; i++) {
        double r = Math.tan(Math.PI / 2 * Math.pow((double) i / ARC_POINTS, 2));
        Complex mode = direction.multiply(r * derivative.b() / derivative.a());
        border.add(mode.divide(mode.multiply(derivative.a()).add(derivative.b())));
      }
    }
    for (int i = border.size() - 1; i > 0; i--) {
      border.add(border.get(i).conjugate());
    }
    return border;
  }

  private static double[] real(List<Complex> points) {
    return points.stream().mapToDouble(Complex::getReal).toArray();
  }

  private static double[] imaginary(List<Complex> points) {
    return points.stream().mapToDouble(Complex::getImaginary).toArray();
  }
}
