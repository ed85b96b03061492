package org.epifrac.solver.internal;

/**
 * The small matrix product in which the solvers' memory spends its time.
 *
 * <p>Every implementation sums each entry in the same order and without fused multiply-adds, so
 * that results agree to the last bit at any vector width and without vectors.
 */
public interface Kernel {
  /** The column count of every product is a multiple of this. */
  int LANES = 8;

  /** C += A·B for row-major matrices, each given by its array, first index and row stride. */
  void multiplyAdd(
      double[] a,
      int atA,
      int strideA,
      double[] b,
      int atB,
      int strideB,
      double[] c,
      int atC,
      int strideC,
      int rows,
      int inner,
      int columns);
}
