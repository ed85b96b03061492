package org.epifrac.solver.internal;

import java.util.List;
import org.apache.commons.math3.special.Gamma;

/**
 * The matrices of a {@link BlockMemory}, for unit steps. A column is a step of the block and a
 * shape, with the shapes side by side.
 */
final class BlockWeights {
  static final int BLOCK = Kernel.LANES;

  /** The error allowed in the kernel, relative to its value. */
  private static final double ERROR = 2e-11;

  private record Key(double k, int octaves, List<Shape> shapes) {}

  private static final Cache<Key, BlockWeights> CACHE = new Cache<>(BlockWeights::new);

  final int modes;

  /** The mode count, rounded up to whole lanes. */
  final int padded;

  final int columns;

  /** Row per step of this block: its value's weight in the block's sums. */
  final double[] within;

  /** Row per step of the block before, then per mode: its weight in the block's sums. */
  final double[] before;

  /** Row per step of a block: how much of its value each mode holds at the block's end. */
  final double[] uptake;

  /** The share of each mode that a block takes away: exact even when it is 1e-12. */
  final double[] loss;

  private BlockWeights(Key key) {
    double k = key.k();
    // The trapezoidal rule's error is 2|Γ(1 − k + 2πi/spacing)|/Γ(1 − k); Stirling's formula at
    // 15i.
    double amplitude = k == 1 ? 0 : Math.max(5 * Math.pow(15, 0.5 - k) / Gamma.gamma(1 - k), 1e-3);
    double spacing = k == 1 ? 1 : Math.PI * Math.PI / Math.log(amplitude / ERROR);
    double slowest = ExponentialSum.REACH / Math.scalb(1.0, key.octaves());
    double fastest = Math.PI * Math.PI / spacing / BLOCK;
    modes = k == 1 ? 1 : 1 + (int) Math.ceil(Math.log(fastest / slowest) / spacing);
    padded = (modes + BLOCK - 1) / BLOCK * BLOCK;
    int shapes = key.shapes().size();
    columns = shapes * BLOCK;
    within = new double[BLOCK * columns];
    before = new double[(BLOCK + modes) * columns];
    uptake = new double[BLOCK * padded];
    loss = new double[padded];
    for (int s = 0; s < shapes; s++) {
      for (int lag = 0; lag < 2 * BLOCK; lag++) {
        fillRecent(lag, s, shapes, key.shapes().get(s).weight(k, lag));
      }
    }
    double[] weights = new ExponentialSum(spacing).weights(k, slowest, modes - 1);
    for (int mode = 0; mode < modes; mode++) {
      fillMode(
          mode,
          mode == 0 ? 0 : slowest * Math.exp((mode - 1) * spacing),
          weights[mode],
          key.shapes());
    }
  }

  static BlockWeights of(double k, long steps, List<Shape> shapes) {
    int octaves = Long.SIZE - Long.numberOfLeadingZeros(steps + 2 * BLOCK);
    return CACHE.get(new Key(k, octaves, shapes));
  }

  private void fillRecent(int lag, int shape, int shapes, double weight) {
    for (int step = 0; step < BLOCK; step++) {
      int source = step - lag;
      if (source >= 0) {
        within[source * columns + step * shapes + shape] = weight;
      } else if (source >= -BLOCK) {
        before[(source + BLOCK) * columns + step * shapes + shape] = weight;
      }
    }
  }

  private void fillMode(int mode, double rate, double weight, List<Shape> shapes) {
    loss[mode] = -Math.expm1(-rate * BLOCK);
    for (int step = 0; step < BLOCK; step++) {
      uptake[step * padded + mode] = Math.exp(-rate * (BLOCK - 1 - step));
    }
    for (int s = 0; s < shapes.size(); s++) {
      double share = weight * shapes.get(s).uptake(rate);
      for (int step = 0; step < BLOCK; step++) {
        before[(BLOCK + mode) * columns + step * shapes.size() + s] =
            share * Math.exp(-rate * (BLOCK + 1 + step));
      }
    }
  }
}
