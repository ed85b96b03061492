package org.epifrac.solver.internal;

import static org.epifrac.solver.internal.Radau.LANES;

/** {@link RealLu} for I − c·J with a complex c. */
final class ComplexLu {
  private final int size;
  private final double[] re;
  private final double[] im;
  private final int[] pivots;
  private final double[] weights;

  ComplexLu(int size) {
    this.size = size;
    re = new double[size * size];
    im = new double[size * size];
    pivots = new int[size];
    weights = new double[size];
  }

  void factor(double real, double imaginary, double[] jacobian, double[] inverseScales) {
    int n = size;
    for (int i = 0; i < re.length; i++) {
      re[i] = -real * jacobian[i];
      im[i] = -imaginary * jacobian[i];
    }
    for (int i = 0; i < n; i++) {
      re[i * n + i] += 1;
      weights[i] = inverseScales[i];
    }
    for (int k = 0; k < n; k++) {
      pivot(k);
      int d = k * n + k;
      double inverse = 1 / (re[d] * re[d] + im[d] * im[d]);
      double inverseRe = re[d] * inverse;
      double inverseIm = -im[d] * inverse;
      re[d] = inverseRe;
      im[d] = inverseIm;
      for (int i = k + 1; i < n; i++) {
        int e = i * n + k;
        if (re[e] != 0 || im[e] != 0) {
          double factorRe = re[e] * inverseRe - im[e] * inverseIm;
          double factorIm = re[e] * inverseIm + im[e] * inverseRe;
          re[e] = factorRe;
          im[e] = factorIm;
          for (int j = 1; j < n - k; j++) {
            double x = re[d + j];
            double y = im[d + j];
            re[e + j] -= factorRe * x - factorIm * y;
            im[e + j] -= factorRe * y + factorIm * x;
          }
        }
      }
    }
  }

  /** Solves in place for the vector whose real and imaginary parts are lanes {@code lane}, +1. */
  void solve(double[] x, int lane) {
    int n = size;
    for (int i = 0; i < n; i++) {
      int at = i * LANES + lane;
      if (pivots[i] != i) {
        RealLu.swap(x, at, pivots[i] * LANES + lane, 2);
      }
      double sumRe = x[at];
      double sumIm = x[at + 1];
      for (int j = 0; j < i; j++) {
        double u = x[j * LANES + lane];
        double v = x[j * LANES + lane + 1];
        sumRe -= re[i * n + j] * u - im[i * n + j] * v;
        sumIm -= re[i * n + j] * v + im[i * n + j] * u;
      }
      x[at] = sumRe;
      x[at + 1] = sumIm;
    }
    for (int i = n - 1; i >= 0; i--) {
      int at = i * LANES + lane;
      double sumRe = x[at];
      double sumIm = x[at + 1];
      for (int j = n - 1; j > i; j--) {
        double u = x[j * LANES + lane];
        double v = x[j * LANES + lane + 1];
        sumRe -= re[i * n + j] * u - im[i * n + j] * v;
        sumIm -= re[i * n + j] * v + im[i * n + j] * u;
      }
      x[at] = sumRe * re[i * n + i] - sumIm * im[i * n + i];
      x[at + 1] = sumRe * im[i * n + i] + sumIm * re[i * n + i];
    }
  }

  private void pivot(int k) {
    int n = size;
    int pivot = k;
    double best = 0;
    for (int i = k; i < n; i++) {
      double candidate = (Math.abs(re[i * n + k]) + Math.abs(im[i * n + k])) * weights[i];
      if (i == k || candidate > best) {
        best = i == k ? RealLu.PIVOT_ADVANTAGE * candidate : candidate;
        pivot = i;
      }
    }
    pivots[k] = pivot;
    if (pivot != k) {
      RealLu.swap(re, k * n, pivot * n, n);
      RealLu.swap(im, k * n, pivot * n, n);
      RealLu.swap(weights, k, pivot, 1);
    }
  }
}
