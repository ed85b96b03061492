package org.epifrac.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epifrac.core.Notices;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import org.epifrac.document.Text;
import tech.tablesaw.api.Table;

/** An outcome against one input. */
public final class Response implements Displayable {
  private final Study study;
  private final Outcome outcome;
  private final double[] x;
  private final double[] values;

  Response(Study study, Outcome outcome, int points) {
    double[] grid = study.inputs().get(0).grid(points);
    this.study = study;
    this.outcome = outcome;
    this.x = grid;
    this.values = study.measure(outcome, points, i -> new double[] {grid[i]});
  }

  public Input input() {
    return study.inputs().get(0);
  }

  public Outcome outcome() {
    return outcome;
  }

  /** The values of the input. */
  public double[] x() {
    return x.clone();
  }

  /** The outcome at each of {@link #x()}. */
  public double[] values() {
    return values.clone();
  }

  /**
   * The values of the input at which the outcome passes through a level, such as R0 through 1,
   * refined by bisection. Two crossings between the same neighbouring points are missed.
   */
  public double[] crossings(double level) {
    DoubleStream.Builder found = DoubleStream.builder();
    for (int i = 0; i < x.length; i++) {
      if (values[i] == level) {
        found.add(x[i]);
      } else if (i > 0
          && values[i - 1] != level
          && (values[i - 1] < level) != (values[i] < level)) {
        found.add(
            values[i] < level ? bisect(x[i], x[i - 1], level) : bisect(x[i - 1], x[i], level));
      }
    }
    return found.build().toArray();
  }

  public Table table() {
    return Tables.of(outcome, study.inputs(), i -> new double[] {x[i]}, values);
  }

  @Override
  public Document document() {
    int shown = Math.min(11, x.length);
    Document.Builder out = Document.builder();
    out.paragraph(
        outcome,
        " at ",
        x.length,
        " values of ",
        input().label(),
        shown < x.length ? "; table() has them all." : ".");
    if (outcome.equals(Outcome.r0())) {
      List<Double> thresholds = Arrays.stream(crossings(1)).boxed().toList();
      out.paragraph(
          thresholds.isEmpty()
              ? "R₀ does not pass through 1."
              : Text.of("R₀ = 1 at ", input().label(), " = ", Text.join(", ", thresholds), "."));
    }
    return out.table(
            List.of(input().label(), outcome.name()),
            IntStream.range(0, shown)
                .map(row -> row * (x.length - 1) / (shown - 1))
                .mapToObj(i -> List.of(x[i], values[i]))
                .toList())
        .build();
  }

  @Override
  public String toString() {
    return document().text();
  }

  private double bisect(double under, double over, double level) {
    double below = under;
    double above = over;
    for (int step = 0; step < 40; step++) {
      double middle = (below + above) / 2;
      if (Notices.quietly(() -> study.measure(outcome, 1, i -> new double[] {middle}))[0] < level) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return (below + above) / 2;
  }
}
