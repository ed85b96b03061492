package org.epifrac.benchmark;

import org.epifrac.calculus.Derivative;
import org.epifrac.model.Model;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;

/** The problem that every ratio is measured on: caputo(0.95) over 300 days, with daily output. */
final class Problem {
  static final Model MODEL = Model.load("gu2021");
  static final Derivative DERIVATIVE = Derivative.caputo(0.95);
  static final double DAYS = 300;
  static final int STEPS = 40_000;

  private Problem() {}

  static Solver abm(int steps) {
    return Solver.of("abm", DAYS / steps);
  }

  static Solution solve(Solver solver, Model model) {
    return solver.every(1).solve(model, DERIVATIVE, DAYS);
  }
}
