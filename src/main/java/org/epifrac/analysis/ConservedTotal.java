package org.epifrac.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.epifrac.algebra.internal.Exact;
import org.epifrac.algebra.internal.LinearRelations;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import org.epifrac.expression.Expression;
import org.epifrac.model.Model;

/** A weighted sum of compartments, such as S + I + R, whose rate of change is exactly zero. */
public final class ConservedTotal implements Displayable {
  private final Model model;
  private final List<BigFraction> exact;

  /** One for each compartment of the model. */
  final double[] weights;

  /** The compartment that this total fixes: its weight is 1 here and 0 in the other totals. */
  final int pivot;

  private ConservedTotal(Model model, List<BigFraction> exact, int pivot) {
    this.model = model;
    this.exact = exact;
    this.weights = exact.stream().mapToDouble(BigFraction::doubleValue).toArray();
    this.pivot = pivot;
  }

  /** Independent totals from which every conserved sum can be made, at the model's values. */
  public static List<ConservedTotal> of(Model model) {
    return among(model, Matrices.all(model.compartments().size()), List.of());
  }

  /** Those of some compartments while others are empty. The last possible member is the pivot. */
  static List<ConservedTotal> among(Model model, int[] members, List<String> empty) {
    List<Expression> rates =
        Matrices.select(model.compartments(), members).stream()
            .map(name -> States.without(model, model.rate(name), empty))
            .toList();
    List<ConservedTotal> totals = new ArrayList<>();
    for (List<BigFraction> relation : LinearRelations.among(rates, model.values())) {
      BigFraction[] weights = new BigFraction[model.compartments().size()];
      Arrays.fill(weights, BigFraction.ZERO);
      IntStream.range(0, members.length).forEach(k -> weights[members[k]] = relation.get(k));
      int pivot = members[relation.lastIndexOf(BigFraction.ONE)];
      totals.add(new ConservedTotal(model, List.of(weights), pivot));
    }
    return List.copyOf(totals);
  }

  /** The sum, in the model's compartments. */
  public Expression expression() {
    return of(model.compartments().stream().map(Expression::symbol).toList());
  }

  /** The value that the initial state gives it. */
  public double value() {
    return of(model.initialState());
  }

  @Override
  public Document document() {
    return Document.builder().math(expression(), " = ", value()).build();
  }

  @Override
  public String toString() {
    return document().text();
  }

  double of(double[] state) {
    return IntStream.range(0, state.length).mapToDouble(i -> weights[i] * state[i]).sum();
  }

  Expression of(List<Expression> state) {
    return Expression.sum(
        IntStream.range(0, state.size()).mapToObj(i -> weight(i).times(state.get(i))).toList());
  }

  Expression weight(int compartment) {
    return Exact.expression(exact.get(compartment));
  }
}
