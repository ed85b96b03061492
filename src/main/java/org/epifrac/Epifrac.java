package org.epifrac;

import java.util.List;
import java.util.function.DoubleFunction;
import org.epifrac.analysis.DiseaseFreeState;
import org.epifrac.analysis.ReproductionNumber;
import org.epifrac.calculus.Derivative;
import org.epifrac.calculus.MittagLeffler;
import org.epifrac.claim.Claim;
import org.epifrac.claim.Exercise;
import org.epifrac.claim.Ledger;
import org.epifrac.data.DataFile;
import org.epifrac.data.PublicData;
import org.epifrac.data.Series;
import org.epifrac.expression.Expression;
import org.epifrac.figure.ConvergencePlots;
import org.epifrac.figure.Figure;
import org.epifrac.figure.FlowDiagram;
import org.epifrac.figure.SeriesPlots;
import org.epifrac.figure.Slider;
import org.epifrac.figure.SolverPlots;
import org.epifrac.model.Model;
import org.epifrac.solver.Attempt;
import org.epifrac.solver.Convergence;
import org.epifrac.solver.Scheme;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;

/**
 * The verbs of the library. A notebook has them imported; a program starts with {@code import
 * static org.epifrac.Epifrac.*}.
 *
 * <pre>{@code
 * var seir = model("seir");
 * r0(seir).value();
 * plot(solve(seir, caputo(0.9), 300), "I").save("infected.pdf");
 * }</pre>
 */
public final class Epifrac {
  private Epifrac() {}

  // Models

  /** A model from a file, a bundled name such as "seir", or several lines of model text. */
  public static Model model(String source) {
    return Model.of(source);
  }

  /** A formula in model syntax, which shows itself typeset. */
  public static Expression formula(String text) {
    return Expression.parse(text);
  }

  // Derivatives

  /** The ordinary derivative. */
  public static Derivative classical() {
    return Derivative.classical();
  }

  /** Caputo's derivative, with one order for all compartments or one for each. */
  public static Derivative caputo(double... orders) {
    return Derivative.caputo(orders);
  }

  /** The derivative with the exponential kernel. */
  public static Derivative caputoFabrizio(double order) {
    return Derivative.caputoFabrizio(order);
  }

  /** The derivative with the Mittag-Leffler kernel. */
  public static Derivative atanganaBaleanu(double order) {
    return Derivative.atanganaBaleanu(order);
  }

  /** The fractal-fractional derivative with the power-law kernel. */
  public static Derivative fractalPower(double order, double fractalOrder) {
    return Derivative.fractalPower(order, fractalOrder);
  }

  /** The fractal-fractional derivative with the exponential kernel. */
  public static Derivative fractalExponential(double order, double fractalOrder) {
    return Derivative.fractalExponential(order, fractalOrder);
  }

  /** The fractal-fractional derivative with the Mittag-Leffler kernel. */
  public static Derivative fractalMittagLeffler(double order, double fractalOrder) {
    return Derivative.fractalMittagLeffler(order, fractalOrder);
  }

  /** One derivative up to a time and then another; {@code more} continues the pattern. */
  public static Derivative piecewise(
      Derivative first, double time, Derivative second, Object... more) {
    return Derivative.piecewise(first, time, second, more);
  }

  /** A derivative as the command line spells it, such as "fractal-power(0.9,0.8)". */
  public static Derivative derivative(String text) {
    return Derivative.parse(text);
  }

  /** Euler's gamma function, for the weights of a scheme. */
  public static double gamma(double x) {
    return org.apache.commons.math3.special.Gamma.gamma(x);
  }

  /** The Mittag-Leffler function E(α; z). */
  public static double mittagLeffler(double alpha, double z) {
    return MittagLeffler.of(alpha, z);
  }

  /** The Mittag-Leffler function E(α, β; z). */
  public static double mittagLeffler(double alpha, double beta, double z) {
    return MittagLeffler.of(alpha, beta, z);
  }

  // Data

  /** A CSV, TSV or xlsx file, from which to read series. */
  public static DataFile data(String path) {
    return DataFile.open(path);
  }

  /** A file from the catalogue of public data. */
  public static DataFile publicData(String name) {
    return PublicData.open(name);
  }

  // Solving

  /** Solves with the ordinary derivative, from t = 0. */
  public static Solution solve(Model model, double until) {
    return solve(model, classical(), until);
  }

  /** Solves from t = 0 with the adaptive solver. */
  public static Solution solve(Model model, Derivative derivative, double until) {
    return solve(model, derivative, until, auto());
  }

  /** Solves from t = 0 with a solver of your choice. */
  public static Solution solve(Model model, Derivative derivative, double until, Solver solver) {
    return solver.solve(model, derivative, until);
  }

  /** The adaptive solver, whose tolerance can be set. */
  public static Solver auto() {
    return Solver.auto();
  }

  /** A fixed-step method of the library, such as "abm" or "rk4". */
  public static Solver method(String name, double step) {
    return Solver.of(name, step);
  }

  /** A fixed-step scheme of your own, such as one that a paper prints. */
  public static Solver scheme(String name, double step, Scheme rule) {
    return Solver.of(name, step, rule);
  }

  /** Like {@code solve}, but a divergence is a result to show and not an error. */
  public static Attempt attempt(Model model, Derivative derivative, double until, Solver solver) {
    return solver.attempt(model, derivative, until);
  }

  /** A solver's error as its step shrinks, and its observed order. */
  public static Convergence convergence(
      Model model, Derivative derivative, double until, Solver solver, double... steps) {
    return solver.convergence(model, derivative, until, steps);
  }

  // Analysis

  /** The basic reproduction number, with its formula and its parts. */
  public static ReproductionNumber r0(Model model) {
    return ReproductionNumber.of(model);
  }

  /** The state without infection, at which R0 is taken. */
  public static DiseaseFreeState diseaseFree(Model model) {
    return DiseaseFreeState.of(model);
  }

  // Figures

  /** Figures as the panels of one. */
  public static Figure grid(Figure... panels) {
    return Figure.grid(panels);
  }

  /** Figures as the panels of one. */
  public static Figure grid(List<Figure> panels) {
    return Figure.grid(panels);
  }

  /** A curve for each expression, or with none given for each compartment. */
  public static Figure plot(Solution run, String... expressions) {
    return SolverPlots.of(run, expressions);
  }

  /** Several runs, with a panel for each expression. */
  public static Figure plot(List<Solution> runs, String... expressions) {
    return SolverPlots.of(runs, expressions);
  }

  /** One run, with a panel for each expression. */
  public static Figure panels(Solution run, String... expressions) {
    return SolverPlots.panels(run, expressions);
  }

  /** A run's orbit in the plane of two expressions. */
  public static Figure phase(Solution run, String x, String y) {
    return SolverPlots.phase(run, x, y);
  }

  /** Several runs' orbits in the plane of two expressions. */
  public static Figure phase(List<Solution> runs, String x, String y) {
    return SolverPlots.phase(runs, x, y);
  }

  /** Observed values as points. */
  public static Figure plot(Series first, Series... more) {
    return SeriesPlots.of(first, more);
  }

  /** Error against step. */
  public static Figure plot(Convergence... studies) {
    return ConvergencePlots.errors(studies);
  }

  /** Error against processor time. */
  public static Figure workPrecision(Convergence... studies) {
    return ConvergencePlots.workPrecision(studies);
  }

  /** The flow diagram. */
  public static Figure diagram(Model model) {
    return FlowDiagram.of(model);
  }

  /** A run's figure with a slider over a parameter, an initial value or "order". */
  public static Slider slider(
      Solution run, String name, double low, double high, String... expressions) {
    return Slider.of(run, name, low, high, expressions);
  }

  /** Any figure with a slider over eleven values. */
  public static Slider slider(String label, double low, double high, DoubleFunction<Figure> frame) {
    return Slider.of(label, low, high, frame);
  }

  /** Any figure with a slider over this many values. */
  public static Slider slider(
      String label, double low, double high, int count, DoubleFunction<Figure> frame) {
    return Slider.of(label, low, high, count, frame);
  }

  /** Any figure with a slider over these values. */
  public static Slider slider(String label, double[] values, DoubleFunction<Figure> frame) {
    return Slider.of(label, values, frame);
  }

  // Claims and exercises

  /** Something that a paper states, and where, to be checked by a computation. */
  public static Claim claim(String where, String statement) {
    return Claim.of(where, statement);
  }

  /** The claims checked so far, with their verdicts. */
  public static Ledger ledger() {
    return Ledger.current();
  }

  /** A question for a student whose answer is a number. */
  public static Exercise exercise(String question, double answer) {
    return Exercise.of(question, answer);
  }

  /** A question for a student whose answer is a formula. */
  public static Exercise exercise(String question, String formula) {
    return Exercise.of(question, formula);
  }
}
