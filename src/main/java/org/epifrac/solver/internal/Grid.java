package org.epifrac.solver.internal;

/** The equal steps of size h that cover one piece. The last may reach past the piece's end. */
public record Grid(Equation equation, double h, long steps, Kernel kernel) {
  static Grid of(Equation equation, double step, Kernel kernel) {
    double h = Math.min(step, equation.length());
    return new Grid(equation, h, (long) Math.ceil(equation.length() / h * (1 - 1e-13)), kernel);
  }

  /** The model's time after this many steps. */
  public double time(double step) {
    return equation.start + step * h;
  }
}
