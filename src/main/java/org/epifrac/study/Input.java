package org.epifrac.study;

import java.util.stream.IntStream;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Numbers;

/**
 * A quantity that a study varies, and its range.
 *
 * @param name a parameter, an initial value such as "I(0)", or an order
 * @param label the name as a figure shows it
 * @param logarithmic whether its logarithm, and not the quantity itself, is spread evenly
 */
public record Input(String name, String label, double low, double high, boolean logarithmic) {
  public Input {
    if (!(low < high) || !Double.isFinite(high - low) || (logarithmic && low <= 0)) {
      throw new EpifracException(
          "The range of "
              + name
              + " is "
              + Numbers.readable(low)
              + " to "
              + Numbers.readable(high)
              + ". Give two finite"
              + (logarithmic ? ", positive" : "")
              + " numbers, the smaller first.");
    }
  }

  /** The value at this fraction of the range; rounding never carries it past an end. */
  double at(double fraction) {
    if (fraction == 1) {
      return high;
    }
    double value =
        logarithmic ? low * Math.pow(high / low, fraction) : low + fraction * (high - low);
    return Math.min(value, high);
  }

  double[] grid(int points) {
    return IntStream.range(0, points).mapToDouble(i -> at(i / (points - 1.0))).toArray();
  }

  @Override
  public String toString() {
    return Numbers.readable(low, 4)
        + " to "
        + Numbers.readable(high, 4)
        + (logarithmic ? " (log)" : "");
  }
}
