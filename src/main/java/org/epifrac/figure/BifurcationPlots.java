package org.epifrac.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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
    for (Piece piece : pieces(diagram, formula)) {
      figure =
          piece.stable
              ? figure.line("Stable", piece.x, piece.y).ink(Ink.BLUE)
              : figure.dashed("Unstable", piece.x, piece.y).ink(Ink.RED);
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

  /** Stable pieces come last, so that they show where curves coincide. */
  private static List<Piece> pieces(Bifurcation diagram, String formula) {
    List<Piece> pieces = new ArrayList<>();
    for (List<Equilibrium> branch : diagram.branches()) {
      int from = 0;
      for (int to = 1; to < branch.size(); to++) {
        if (to == branch.size() - 1 || stable(branch, to) != stable(branch, to + 1)) {
          List<Equilibrium> part = branch.subList(from, to + 1);
          pieces.add(
              new Piece(
                  part.stream().mapToDouble(e -> e.model().value(diagram.parameter())).toArray(),
                  part.stream().mapToDouble(e -> e.value(formula)).toArray(),
                  stable(branch, to)));
          from = to;
        }
      }
    }
    // Dashed lines on top of each other would look solid, so the axis gets only one.
    List<Piece> flat = pieces.stream().filter(Piece::onAxis).toList();
    if (flat.stream().filter(piece -> !piece.stable).count() > 1) {
      var span = flat.stream().flatMapToDouble(piece -> Arrays.stream(piece.x)).summaryStatistics();
      pieces.removeIf(piece -> piece.onAxis() && !piece.stable);
      pieces.add(new Piece(new double[] {span.getMin(), span.getMax()}, new double[2], false));
    }
    pieces.sort(Comparator.comparing(piece -> piece.stable));
    return pieces;
  }

  private static final class Piece {
    private final double[] x;
    private final double[] y;
    private final boolean stable;

    Piece(double[] x, double[] y, boolean stable) {
      this.x = x;
      this.y = y;
      this.stable = stable;
    }

    boolean onAxis() {
      return Arrays.stream(y).allMatch(value -> value == 0);
    }
  }
}
