package org.epifrac.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Seven significant digits, for people. */
  public static String readable(double value) {
    return readable(value, 7);
  }

  /** Rounded to significant digits; digits before the point are kept up to a trillion. */
  public static String readable(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal decimal = BigDecimal.valueOf(value);
    int whole = decimal.precision() - decimal.scale();
    return exact(decimal.round(new MathContext(whole <= 12 ? Math.max(digits, whole) : digits)));
  }

  /** Digits that read back as the same double, for files. */
  public static String exact(double value) {
    return Double.isFinite(value) ? exact(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  /** Every digit, with an exponent only for the very small and the very large. */
  public static String exact(BigDecimal value) {
    BigDecimal decimal = value.stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= -5 && exponent < 12) {
      return decimal.toPlainString();
    }
    return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
