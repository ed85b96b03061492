package org.epifrac.expression;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The functions of model syntax. */
public enum MathFunction {
  EXP,
  /** The natural logarithm. */
  LOG,
  SQRT,
  SIN,
  COS,
  ABS,
  MIN,
  MAX,
  /** Heaviside's step: 0 below zero, 1 from zero on. */
  STEP;

  public static Optional<MathFunction> named(String name) {
    return Arrays.stream(values()).filter(f -> f.toString().equals(name)).findFirst();
  }

  /** Whether it takes two or more arguments, where the others take one. */
  public boolean variadic() {
    return this == MIN || this == MAX;
  }

  public double apply(double... arguments) {
    double x = arguments[0];
    return switch (this) {
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SQRT -> Math.sqrt(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case ABS -> Math.abs(x);
      case MIN -> Arrays.stream(arguments).reduce(x, Math::min);
      case MAX -> Arrays.stream(arguments).reduce(x, Math::max);
      case STEP -> x >= 0 ? 1 : x < 0 ? 0 : Double.NaN;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
