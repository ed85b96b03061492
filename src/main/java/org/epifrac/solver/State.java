package org.epifrac.solver;

import java.util.Arrays;
import java.util.StringJoiner;
import org.epifrac.core.internal.Numbers;
import org.epifrac.model.Model;

/** A number for each compartment, such as a state or its rates, with the arithmetic of a scheme. */
public final class State {
  private final Model model;
  private final double[] values;

  /** Keeps the array. */
  State(Model model, double[] values) {
    this.model = model;
    this.values = values;
  }

  public double value(String compartment) {
    return values[model.indexOf(compartment)];
  }

  /** The numbers, in the order of the model's compartments. */
  public double[] values() {
    return values.clone();
  }

  /** The same but for one compartment, for a scheme that updates them in turn. */
  public State with(String compartment, double value) {
    double[] changed = values.clone();
    changed[model.indexOf(compartment)] = value;
    return new State(model, changed);
  }

  public State plus(State other) {
    return plus(1, other);
  }

  /** This plus factor × other. */
  public State plus(double factor, State other) {
    double[] sum = new double[values.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = values[i] + factor * other.values[i];
    }
    return new State(model, sum);
  }

  public State minus(State other) {
    return plus(-1, other);
  }

  public State times(double factor) {
    double[] product = new double[values.length];
    Arrays.setAll(product, i -> factor * values[i]);
    return new State(model, product);
  }

  public State over(double divisor) {
    return times(1 / divisor);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < values.length; i++) {
      text.add(model.compartments().get(i) + " = " + Numbers.readable(values[i]));
    }
    return text.toString();
  }

  /** The numbers themselves, not to be changed. */
  double[] array() {
    return values;
  }
}
