package org.epifrac.fit;

import org.epifrac.core.internal.Numbers;

/**
 * A best value with its confidence interval. An end that the data do not fix is the bound of the
 * search, which may be infinite.
 */
public record Estimate(String name, double value, double low, double high) {
  public boolean contains(double number) {
    return low <= number && number <= high;
  }

  @Override
  public String toString() {
    return "%s = %s (%s to %s)"
        .formatted(
            name, Numbers.readable(value, 5), Numbers.readable(low, 4), Numbers.readable(high, 4));
  }
}
