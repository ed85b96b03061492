package org.epifrac.figure.internal;

/** A closed interval, empty when low is above high. */
public record Range(double low, double high) {
  static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  boolean isEmpty() {
    return low > high;
  }

  double span() {
    return high - low;
  }

  boolean contains(double value) {
    return value >= low && value <= high;
  }

  Range including(double value) {
    return Double.isNaN(value) || contains(value)
        ? this
        : new Range(Math.min(low, value), Math.max(high, value));
  }

  Range union(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Longer at each end by this share of its length. */
  Range padded(double share) {
    return new Range(low - share * span(), high + share * span());
  }

  /** The same, unless it is so short that only rounding error would show. */
  Range visible() {
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (span() > 1e-10 * size && size > 1e-290) {
      return this;
    }
    double margin = size > 1e-290 ? size / 10 : 1;
    return new Range(low - margin, high + margin);
  }
}
