package org.epifrac;

import java.util.List;
import java.util.function.DoubleFunction;
import org.epifrac.algebra.Algebra;
import org.epifrac.analysis.Bifurcation;
import org.epifrac.analysis.ConservedTotal;
import org.epifrac.analysis.DiseaseFreeState;
import org.epifrac.analysis.Equilibria;
import org.epifrac.analysis.FormulaCheck;
import org.epifrac.analysis.Lipschitz;
import org.epifrac.analysis.Perturbation;
import org.epifrac.analysis.Population;
import org.epifrac.analysis.Positivity;
import org.epifrac.analysis.Region;
import org.epifrac.analysis.ReproductionNumber;
import org.epifrac.analysis.RouthHurwitz;
import org.epifrac.analysis.Sensitivity;
import org.epifrac.analysis.Stability;
import org.epifrac.analysis.UlamHyers;
import org.epifrac.calculus.Derivative;
import org.epifrac.calculus.MittagLeffler;
import org.epifrac.claim.Claim;
import org.epifrac.claim.Exercise;
import org.epifrac.claim.Ledger;
import org.epifrac.data.DataFile;
import org.epifrac.data.PublicData;
import org.epifrac.data.Series;
import org.epifrac.expression.Expression;
import org.epifrac.figure.BifurcationPlots;
import org.epifrac.figure.ConvergencePlots;
import org.epifrac.figure.Figure;
import org.epifrac.figure.FitPlots;
import org.epifrac.figure.FlowDiagram;
import org.epifrac.figure.SensitivityPlots;
import org.epifrac.figure.SeriesPlots;
import org.epifrac.figure.Slider;
import org.epifrac.figure.SolverPlots;
import org.epifrac.figure.StabilityPlots;
import org.epifrac.figure.StudyPlots;
import org.epifrac.fit.Bootstrap;
import org.epifrac.fit.Comparison;
import org.epifrac.fit.DerivativeComparison;
import org.epifrac.fit.Fit;
import org.epifrac.fit.Fitting;
import org.epifrac.fit.Prediction;
import org.epifrac.fit.Profiles;
import org.epifrac.model.Model;
import org.epifrac.solver.Attempt;
import org.epifrac.solver.Convergence;
import org.epifrac.solver.Scheme;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;
import org.epifrac.study.OutcomeMap;
import org.epifrac.study.Prcc;
import org.epifrac.study.Response;
import org.epifrac.study.Sobol;
import org.epifrac.study.Study;
import org.epifrac.study.Sweep;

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

  /** How far a run is from observed values. */
  public static Comparison compare(Solution run, String expression, Series data) {
    return Comparison.of(run, expression, data);
  }

  /** Begins a fit: go on with {@code observe}, {@code estimate} and {@code run}. */
  public static Fitting fit(Model model, Series... data) {
    return Fitting.of(model, data);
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

  /** All non-negative equilibria, each with its classical stability. */
  public static Equilibria equilibria(Model model) {
    return Equilibria.of(model);
  }

  /** All non-negative equilibria, each with its stability under a derivative. */
  public static Equilibria equilibria(Model model, Derivative derivative) {
    return Equilibria.of(model).under(derivative);
  }

  /** The sums of compartments that never change. */
  public static List<ConservedTotal> conservedTotals(Model model) {
    return ConservedTotal.of(model);
  }

  /** The Routh–Hurwitz test of a polynomial, highest power first. */
  public static RouthHurwitz routhHurwitz(double... coefficients) {
    return RouthHurwitz.of(coefficients);
  }

  /** How the equilibria change with one parameter. */
  public static Bifurcation bifurcation(Model model, String parameter, double low, double high) {
    return Bifurcation.of(model, parameter, low, high);
  }

  /** Whether a printed formula is the expected one, given the paper's abbreviations. */
  public static FormulaCheck compare(
      Model model, String expected, String printed, String... definitions) {
    return FormulaCheck.of(model, expected, printed, definitions);
  }

  /** Whether a printed formula is one that the library derived. */
  public static FormulaCheck compare(
      Model model, Expression expected, String printed, String... definitions) {
    return FormulaCheck.of(model, expected, printed, definitions);
  }

  /** A formula cancelled and factored by exact algebra. */
  public static Expression simplify(Expression formula) {
    return Algebra.simplify(formula);
  }

  /** The normalised sensitivity indices of R0. */
  public static Sensitivity sensitivity(Model model) {
    return Sensitivity.of(model);
  }

  /** The normalised sensitivity indices of a formula, such as a paper's printed R0. */
  public static Sensitivity sensitivity(Model model, String formula) {
    return Sensitivity.of(model, formula);
  }

  /** Whether solutions stay non-negative. */
  public static Positivity positivity(Model model) {
    return Positivity.of(model);
  }

  /** The equation of the total population, and the feasible region. */
  public static Population population(Model model) {
    return Population.of(model);
  }

  /** The same for a part of the population, such as "Sh + Ih + Rh". */
  public static Population population(Model model, String total) {
    return Population.of(model, total);
  }

  /** Lipschitz and linear-growth constants on the feasible region. */
  public static Lipschitz lipschitz(Model model) {
    return Lipschitz.of(model);
  }

  /** Lipschitz and linear-growth constants on a region. */
  public static Lipschitz lipschitz(Model model, Region region) {
    return Lipschitz.of(model, region);
  }

  /** The Ulam–Hyers constant up to a time, with its condition. */
  public static UlamHyers ulamHyers(Model model, Derivative derivative, double until) {
    return UlamHyers.of(model, derivative, until);
  }

  // Studies

  /** Begins a sweep, map or global sensitivity analysis of an outcome that needs no run. */
  public static Study study(Model model) {
    return Study.of(model);
  }

  /** Begins a sweep, map or global sensitivity analysis of runs. */
  public static Study study(Model model, Derivative derivative, double until) {
    return Study.of(model, derivative, until);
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

  /** The eigenvalues, and the region in which they would be unstable. */
  public static Figure plot(Stability stability) {
    return StabilityPlots.of(stability);
  }

  /** The bifurcation diagram of the number infected. */
  public static Figure plot(Bifurcation diagram) {
    return BifurcationPlots.of(diagram);
  }

  /** The bifurcation diagram of an expression. */
  public static Figure plot(Bifurcation diagram, String expression) {
    return BifurcationPlots.of(diagram, expression);
  }

  /** Data as points over a model's curve. */
  public static Figure plot(Comparison comparison) {
    return FitPlots.of(comparison);
  }

  /** The fitted curve and the data. */
  public static Figure plot(Fit fit) {
    return FitPlots.of(fit);
  }

  /** The profile likelihood of each unknown. */
  public static Figure plot(Profiles profiles) {
    return FitPlots.of(profiles);
  }

  /** The fitted curve with its bands. */
  public static Figure plot(Bootstrap bootstrap) {
    return FitPlots.of(bootstrap);
  }

  /** The fitted curve with its bands, past the data. */
  public static Figure plot(Prediction prediction) {
    return FitPlots.of(prediction);
  }

  /** Each derivative's forecast of the days held back. */
  public static Figure plot(DerivativeComparison derivatives) {
    return FitPlots.of(derivatives);
  }

  /** A fit's residuals. */
  public static Figure plotResiduals(Fit fit) {
    return FitPlots.residuals(fit);
  }

  /** A curve for each value of a sweep, and a panel for each expression. */
  public static Figure plot(Sweep sweep, String... expressions) {
    return StudyPlots.of(sweep, expressions);
  }

  /** An outcome against the value swept. */
  public static Figure plot(Response response) {
    return StudyPlots.of(response);
  }

  /** Contours of an outcome over two parameters. */
  public static Figure plot(OutcomeMap map) {
    return StudyPlots.of(map);
  }

  /** Partial rank correlations as bars. */
  public static Figure plot(Prcc correlations) {
    return StudyPlots.of(correlations);
  }

  /** Sobol indices as bars. */
  public static Figure plot(Sobol indices) {
    return StudyPlots.of(indices);
  }

  /** Sensitivity indices as bars. */
  public static Figure plot(Sensitivity indices) {
    return SensitivityPlots.of(indices);
  }

  /** A perturbed run's distance from the true one, under the Ulam–Hyers bound. */
  public static Figure plot(Perturbation experiment) {
    return SensitivityPlots.of(experiment);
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
