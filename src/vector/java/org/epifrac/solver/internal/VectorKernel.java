package org.epifrac.solver.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on the Vector API: tiles of up to three rows by two vectors stay in registers. */
final class VectorKernel implements Kernel {
  /** Two vectors must fit into {@link Kernel#LANES}, so wider hardware also runs at 256 bits. */
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() >= 4
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_128;

  private static final int WIDTH = SPECIES.length();

  VectorKernel() {
    if (DoubleVector.SPECIES_PREFERRED.length() < 2) {
      throw new UnsupportedOperationException("This processor has no vectors of doubles.");
    }
  }

  @Override
  public void multiplyAdd(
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
      int columns) {
    for (int column = 0; column < columns; column += 2 * WIDTH) {
      int row = 0;
      for (; row + 3 <= rows; row += 3) {
        threeRows(
            a,
            atA + row * strideA,
            strideA,
            b,
            atB + column,
            strideB,
            c,
            atC + row * strideC + column,
            strideC,
            inner);
      }
      for (; row < rows; row++) {
        oneRow(
            a,
            atA + row * strideA,
            b,
            atB + column,
            strideB,
            c,
            atC + row * strideC + column,
            inner);
      }
    }
  }

  private static void threeRows(
      double[] a,
      int atA,
      int strideA,
      double[] b,
      int atB,
      int strideB,
      double[] c,
      int atC,
      int strideC,
      int inner) {
    DoubleVector c00 = load(c, atC);
    DoubleVector c01 = load(c, atC + WIDTH);
    DoubleVector c10 = load(c, atC + strideC);
    DoubleVector c11 = load(c, atC + strideC + WIDTH);
    DoubleVector c20 = load(c, atC + 2 * strideC);
    DoubleVector c21 = load(c, atC + 2 * strideC + WIDTH);
    for (int j = 0; j < inner; j++) {
      DoubleVector b0 = load(b, atB + j * strideB);
      DoubleVector b1 = load(b, atB + j * strideB + WIDTH);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[atA + j]);
      c00 = c00.add(x.mul(b0));
      c01 = c01.add(x.mul(b1));
      x = DoubleVector.broadcast(SPECIES, a[atA + strideA + j]);
      c10 = c10.add(x.mul(b0));
      c11 = c11.add(x.mul(b1));
      x = DoubleVector.broadcast(SPECIES, a[atA + 2 * strideA + j]);
      c20 = c20.add(x.mul(b0));
      c21 = c21.add(x.mul(b1));
    }
    c00.intoArray(c, atC);
    c01.intoArray(c, atC + WIDTH);
    c10.intoArray(c, atC + strideC);
    c11.intoArray(c, atC + strideC + WIDTH);
    c20.intoArray(c, atC + 2 * strideC);
    c21.intoArray(c, atC + 2 * strideC + WIDTH);
  }

  private static void oneRow(
      double[] a, int atA, double[] b, int atB, int strideB, double[] c, int atC, int inner) {
    DoubleVector c0 = load(c, atC);
    DoubleVector c1 = load(c, atC + WIDTH);
    for (int j = 0; j < inner; j++) {
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[atA + j]);
      c0 = c0.add(x.mul(load(b, atB + j * strideB)));
      c1 = c1.add(x.mul(load(b, atB + j * strideB + WIDTH)));
    }
    c0.intoArray(c, atC);
    c1.intoArray(c, atC + WIDTH);
  }

  private static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }
}
