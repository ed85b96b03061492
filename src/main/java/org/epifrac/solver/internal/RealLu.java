package org.epifrac.solver.internal;

/**
 * Gaussian elimination in place, without allocation, skipping zeros.
 *
 * <p>Pivots are compared in units of each unknown's scale, and the diagonal is preferred, so that
 * the rounding errors of a compartment of 1e9 do not leak into one of 1e-9.
 */
final class RealLu {
  /** A row takes the pivot from the diagonal only if it is this much larger. */
  static final double PIVOT_ADVANTAGE = 16;

  final double[] matrix;
  private final int size;
  private final int[] pivots;
  private final double[] weights;

  RealLu(int size) {
    this.size = size;
    matrix = new double[size * size];
    pivots = new int[size];
    weights = new double[size];
  }

  /** Factors I − diag(c)·jacobian. */
  void factor(double[] c, double[] jacobian, double[] inverseScales) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i * size + j] = -c[i] * jacobian[i * size + j];
      }
      matrix[i * size + i] += 1;
    }
    factor(inverseScales);
  }

  /** Factors {@link #matrix}. If it is singular, solutions come out infinite or NaN. */
  void factor(double[] inverseScales) {
    int n = size;
    double[] m = matrix;
    System.arraycopy(inverseScales, 0, weights, 0, n);
    for (int k = 0; k < n; k++) {
      int pivot = k;
      double best = PIVOT_ADVANTAGE * Math.abs(m[k * n + k]) * weights[k];
      for (int i = k + 1; i < n; i++) {
        double candidate = Math.abs(m[i * n + k]) * weights[i];
        if (candidate > best) {
          best = candidate;
          pivot = i;
        }
      }
      pivots[k] = pivot;
      if (pivot != k) {
        swap(m, k * n, pivot * n, n);
        swap(weights, k, pivot, 1);
      }
      double inverse = 1 / m[k * n + k];
      m[k * n + k] = inverse;
      for (int i = k + 1; i < n; i++) {
        if (m[i * n + k] != 0) {
          double factor = m[i * n + k] * inverse;
          m[i * n + k] = factor;
          for (int j = k + 1; j < n; j++) {
            m[i * n + j] -= factor * m[k * n + j];
          }
        }
      }
    }
  }

  void solve(double[] x) {
    int n = size;
    double[] m = matrix;
    for (int i = 0; i < n; i++) {
      double sum = x[pivots[i]];
      x[pivots[i]] = x[i];
      for (int j = 0; j < i; j++) {
        sum -= m[i * n + j] * x[j];
      }
      x[i] = sum;
    }
    for (int i = n - 1; i >= 0; i--) {
      double sum = x[i];
      for (int j = n - 1; j > i; j--) {
        sum -= m[i * n + j] * x[j];
      }
      x[i] = sum * m[i * n + i];
    }
  }

  static void swap(double[] values, int first, int second, int count) {
    for (int j = 0; j < count; j++) {
      double held = values[first + j];
      values[first + j] = values[second + j];
      values[second + j] = held;
    }
  }
}
