package org.epifrac.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import tech.tablesaw.api.Table;

/** An outcome on a grid over two inputs. */
public final class OutcomeMap implements Displayable {
  private final Study study;
  private final Outcome outcome;
  private final double[] x;
  private final double[] y;
  private final double[] values;

  OutcomeMap(Study study, Outcome outcome, int points) {
    this.study = study;
    this.outcome = outcome;
    this.x = study.inputs().get(0).grid(points);
    this.y = study.inputs().get(1).grid(points);
    this.values = study.measure(outcome, points * points, this::point);
  }

  /** The two inputs: that of {@link #x()}, then that of {@link #y()}. */
  public List<Input> inputs() {
    return study.inputs();
  }

  public Outcome outcome() {
    return outcome;
  }

  public double[] x() {
    return x.clone();
  }

  public double[] y() {
    return y.clone();
  }

  /** Entry [i][j] is the outcome at {@code x()[i]} and {@code y()[j]}. */
  public double[][] values() {
    return IntStream.range(0, x.length)
        .mapToObj(i -> Arrays.copyOfRange(values, i * y.length, (i + 1) * y.length))
        .toArray(double[][]::new);
  }

  /** The model's own values of the two inputs; empty if one is an order or out of its range. */
  public Optional<double[]> baseline() {
    double[] point = new double[2];
    for (int i = 0; i < 2; i++) {
      Input input = inputs().get(i);
      point[i] = study.base().isOrder(input.name()) ? Double.NaN : study.base().value(input.name());
      if (!(point[i] >= input.low() && point[i] <= input.high())) {
        return Optional.empty();
      }
    }
    return Optional.of(point);
  }

  /** One row for each point of the grid. */
  public Table table() {
    return Tables.of(outcome, inputs(), this::point, values);
  }

  @Override
  public Document document() {
    return Document.of(
        outcome,
        " on a grid of ",
        x.length,
        " values of ",
        inputs().get(0).label(),
        " from ",
        inputs().get(0),
        " and of ",
        inputs().get(1).label(),
        " from ",
        inputs().get(1),
        ". It ranges from ",
        StatUtils.min(values),
        " to ",
        StatUtils.max(values),
        "; plot draws it.");
  }

  @Override
  public String toString() {
    return document().text();
  }

  private double[] point(int index) {
    return new double[] {x[index / y.length], y[index % y.length]};
  }
}
