package org.epifrac.solver.internal;

import static org.epifrac.solver.internal.BlockWeights.BLOCK;

import java.util.Arrays;
import java.util.List;

/**
 * The history sums Σ w(n − j)·value(j) of equal steps, in constant time and space per step.
 *
 * <p>The present block of eight steps and the one before are summed directly. Older values live in
 * exponential modes, which are touched once a block, by two small matrix products.
 */
final class BlockMemory {
  private final BlockWeights weights;
  private final Kernel kernel;
  private final int from;
  private final int rows;
  private final int shapes;
  private final int stride;
  private final double scale;

  /** Row per compartment: the last block's values, then the modes. */
  private final double[] past;

  private final double[] block;
  private final double[] sums;
  private int position;

  /** For the compartments from {@code from} up to {@code to}; all sums are multiplied by scale. */
  BlockMemory(double k, double scale, int from, int to, Grid grid, List<Shape> shapes) {
    weights = BlockWeights.of(k, grid.steps(), shapes);
    kernel = grid.kernel();
    this.from = from;
    this.scale = scale;
    this.shapes = shapes.size();
    rows = to - from;
    stride = BLOCK + weights.padded;
    past = new double[rows * stride];
    block = new double[rows * BLOCK];
    sums = new double[rows * weights.columns];
  }

  /** Remembers one step's values, and writes each shape's sums for the step after. */
  void push(double[] values, double[][] out) {
    int columns = weights.columns;
    for (int i = 0; i < rows; i++) {
      block[i * BLOCK + position] = scale * values[from + i];
    }
    kernel.multiplyAdd(
        block,
        position,
        BLOCK,
        weights.within,
        position * columns,
        columns,
        sums,
        0,
        columns,
        rows,
        1,
        columns);
    for (int s = 0; s < shapes; s++) {
      for (int i = 0; i < rows; i++) {
        out[s][from + i] = sums[i * columns + position * shapes + s];
      }
    }
    if (++position == BLOCK) {
      nextBlock();
    }
  }

  private void nextBlock() {
    position = 0;
    for (int i = 0; i < rows; i++) {
      for (int mode = 0, at = i * stride + BLOCK; mode < weights.modes; mode++, at++) {
        past[at] -= weights.loss[mode] * past[at];
      }
    }
    kernel.multiplyAdd(
        past,
        0,
        stride,
        weights.uptake,
        0,
        weights.padded,
        past,
        BLOCK,
        stride,
        rows,
        BLOCK,
        weights.padded);
    for (int i = 0; i < rows; i++) {
      System.arraycopy(block, i * BLOCK, past, i * stride, BLOCK);
    }
    Arrays.fill(sums, 0);
    kernel.multiplyAdd(
        past,
        0,
        stride,
        weights.before,
        0,
        weights.columns,
        sums,
        0,
        weights.columns,
        rows,
        BLOCK + weights.modes,
        weights.columns);
  }
}
