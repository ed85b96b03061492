package org.epifrac.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.epifrac.core.EpifracException;

/**
 * Eigenvalues of badly scaled matrices. Each irreducible block is balanced and solved alone, so a
 * slow death rate is not drowned by a fast recovery elsewhere.
 */
final class Spectrum {
  /** A real part below this share of its block's largest entry is rounding error. */
  private static final double NOISE = 2e-14;

  private Spectrum() {}

  /** By descending real part; parts within rounding error of zero are exactly zero. */
  static List<Complex> of(double[][] a) {
    List<Complex> eigenvalues = new ArrayList<>();
    for (int[] component : Matrices.components(a.length, (i, j) -> a[i][j] != 0)) {
      eigenvalues.addAll(irreducible(Matrices.block(a, component)));
    }
    eigenvalues.sort(
        Comparator.comparingDouble(Complex::getReal)
            .thenComparingDouble(Complex::getImaginary)
            .reversed());
    return eigenvalues;
  }

  /** The largest real part. */
  static double abscissa(double[][] a) {
    return a.length == 0 ? Double.NEGATIVE_INFINITY : of(a).get(0).getReal();
  }

  private static List<Complex> irreducible(double[][] a) {
    if (a.length == 1) {
      return List.of(new Complex(a[0][0] + 0.0));
    }
    balance(a);
    double norm = Matrices.largest(a);
    // Commons Math takes a subdiagonal entry above 1e-12 for a complex pair, whatever the scale.
    // With eigenvalues below 1000, rounding error stays just under that.
    double scale = Math.scalb(1.0, 8 - Math.getExponent(norm * a.length));
    EigenDecomposition decomposition = decompose(new Array2DRowRealMatrix(a).scalarMultiply(scale));
    List<Complex> eigenvalues = new ArrayList<>();
    for (int i = 0; i < a.length; i++) {
      double re = decomposition.getRealEigenvalue(i) / scale;
      double im = decomposition.getImagEigenvalue(i) / scale;
      eigenvalues.add(
          new Complex(Math.abs(re) < NOISE * norm ? 0 : re, Math.abs(im) < NOISE * norm ? 0 : im));
    }
    return eigenvalues;
  }

  /** The QR iteration can cycle on a matrix with symmetries, which a shear takes away. */
  private static EigenDecomposition decompose(RealMatrix a) {
    for (int attempt = 1; ; attempt++) {
      try {
        return new EigenDecomposition(a);
      } catch (MathIllegalStateException e) {
        if (attempt == 4) {
          throw new EpifracException(
              "The eigenvalues did not converge. Change a parameter slightly and try again.", e);
        }
        int k = 1 + attempt % (a.getRowDimension() - 1);
        a.setRowVector(0, a.getRowVector(0).combine(1, 0.37, a.getRowVector(k)));
        a.setColumnVector(k, a.getColumnVector(k).combine(1, -0.37, a.getColumnVector(0)));
      }
    }
  }

  /** Parlett and Reinsch's diagonal similarity, which evens out row and column norms exactly. */
  static void balance(double[][] a) {
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 200; sweep++) {
      changed = false;
      for (int i = 0; i < a.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < a.length; j++) {
          row += j == i ? 0 : Math.abs(a[i][j]);
          column += j == i ? 0 : Math.abs(a[j][i]);
        }
        double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
        if (row > 0 && column > 0 && column * factor + row / factor < 0.95 * (row + column)) {
          changed = true;
          for (int j = 0; j < a.length; j++) {
            a[i][j] /= factor;
            a[j][i] *= factor;
          }
        }
      }
    }
  }
}
