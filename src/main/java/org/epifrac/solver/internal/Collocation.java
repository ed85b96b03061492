package org.epifrac.solver.internal;

import static org.epifrac.solver.internal.Radau.LANES;
import static org.epifrac.solver.internal.Radau.STAGES;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Gamma;

/**
 * The matrix W that integrates a unit step's stage rates to order k, and its diagonal form T D T⁻¹.
 * Matrices are stored transposed, to multiply rows of lanes from the right.
 */
final class Collocation {
  private static final Cache<Double, Collocation> CACHE = new Cache<>(Collocation::new);

  final double[] integrate = new double[STAGES * LANES];
  final double[] differentiate;
  final double[] toEigenbasis;
  final double[] fromEigenbasis;

  /** Eigenvalues by lane. A complex pair takes two lanes, for the real and imaginary parts. */
  final double[] real = new double[STAGES];

  final double[] imaginary = new double[STAGES];

  /** The lane of a real eigenvalue; an odd number of stages always has one. */
  final int realLane;

  /** The error in the integral per unit of defect at the start of the step. */
  final double defectWeight;

  private Collocation(double k) {
    RealMatrix w = MatrixUtils.createRealMatrix(STAGES, STAGES);
    for (int lane = 0; lane < LANES; lane++) {
      double[] row = Radau.integrals(k, Radau.NODES[lane]);
      for (int l = 0; l < STAGES; l++) {
        integrate[l * LANES + lane] = row[l];
      }
      if (lane < STAGES) {
        w.setRow(lane, row);
      }
    }
    // W tends to the identity with k, so the eigenvectors come from the difference.
    EigenDecomposition eigen =
        new EigenDecomposition(
            w.subtract(MatrixUtils.createRealIdentityMatrix(STAGES)).scalarMultiply(1 / k));
    int lane = 0;
    for (int l = 0; l < STAGES; l++) {
      real[l] = 1 + k * eigen.getRealEigenvalue(l);
      imaginary[l] = -k * eigen.getImagEigenvalue(l);
      lane = imaginary[l] == 0 ? l : lane;
    }
    realLane = lane;
    differentiate = transposed(new LUDecomposition(w, 0).getSolver().getInverse());
    fromEigenbasis = transposed(eigen.getV());
    toEigenbasis = transposed(new LUDecomposition(eigen.getV(), 0).getSolver().getInverse());
    defectWeight = Math.pow(Radau.NODES[0], k) / Gamma.gamma(2 + k);
  }

  static Collocation of(double k) {
    return CACHE.get(k);
  }

  private static double[] transposed(RealMatrix matrix) {
    double[] result = new double[STAGES * LANES];
    Arrays.setAll(result, i -> i % LANES < STAGES ? matrix.getEntry(i % LANES, i / LANES) : 0);
    return result;
  }
}
