package org.epifrac.figure;

import java.util.List;
import org.epifrac.analysis.Bifurcation;
import org.epifrac.analysis.Equilibrium;
import org.epifrac.analysis.Stability;
import org.epifrac.expression.Names;
import org.epifrac.model.Model;

/** Bifurcation diagrams: stable equilibria as solid lines, the others dashed. */
public final class BifurcationPlots {
  private BifurcationPlots() {}

  /** The number infected, or the first compartment of a model that names no infected. */
  public static Figure of(Bifurcation diagram) {
    Model model = diagram.model();
    return model.infected().isEmpty()
        ? of(diagram, model.compartments().get(0))
        : of(diagram, String.join(" + ", model.infected()));
  }

  /** A compartment, or any formula in the model's names. */
  public static Figure of(Bifurcation diagram, String formula) {
    Figure figure =
        Figure.axes(
            Names.unicode(diagram.parameter()),
            Labels.quantity(diagram.model(), formula) + " at equilibrium");
    // Stable last, so that it shows where curves coincide.
    for (boolean stable : List.of(false, true)) {
      for (List<Equilibrium> branch : diagram.branches()) {
        int from = 0;
        for (int to = 1; to < branch.size(); to++) {
          if (to == branch.size() - 1 || stable(branch, to) != stable(branch, to + 1)) {
            if (stable(branch, to) == stable) {
              figure = add(figure, diagram, branch.subList(from, to + 1), formula, stable);
            }
            from = to;
          }
        }
      }
    }
    for (Bifurcation.Event event : diagram.events()) {
      double y = event.equilibrium().value(formula);
      figure =
          figure
              .points("Bifurcation", new double[] {event.value()}, new double[] {y})
              .ink(Ink.BLACK)
              .note(event.kind().toString(), event.value(), y);
    }
    figure = figure.xRange(diagram.low(), diagram.high());
    return diagram.logarithmic() ? figure.logX() : figure;
  }

  /** Whether the segment that ends at point k is stable at both ends. */
  private static boolean stable(List<Equilibrium> branch, int k) {
    Stability before = branch.get(k - 1).stability();
    Stability after = branch.get(k).stability();
    return before.verdict() == Stability.Verdict.STABLE
        && after.verdict() == Stability.Verdict.STABLE;
  }

  private static Figure add(
      Figure figure, Bifurcation diagram, List<Equilibrium> part, String formula, boolean stable) {
    double[] x = part.stream().mapToDouble(e -> e.model().value(diagram.parameter())).toArray();
    double[] y = part.stream().mapToDouble(e -> e.value(formula)).toArray();
    return stable
        ? figure.line("Stable", x, y).ink(Ink.BLUE)
        : figure.dashed("Unstable", x, y).ink(Ink.RED);
  }
}
