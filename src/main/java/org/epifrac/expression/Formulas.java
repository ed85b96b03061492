package org.epifrac.expression;

/** Formulas compiled to bytecode, with their parameters set. Safe to share between threads. */
public interface Formulas {
  /** How many values {@link #evaluate} writes. */
  int size();

  /** Writes the formulas' values at time t and state y into {@code out}; allocates nothing. */
  void evaluate(double t, double[] y, double[] out);
}
