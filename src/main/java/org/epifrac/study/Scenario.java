package org.epifrac.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.EpifracException;
import org.epifrac.core.StoppedException;
import org.epifrac.core.internal.Numbers;
import org.epifrac.core.internal.Spelling;
import org.epifrac.expression.Names;
import org.epifrac.model.Model;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;

/** One run of a study: all that is needed to solve, with inputs that can be set by name. */
record Scenario(Model model, Derivative derivative, OptionalDouble until, Solver solver) {
  private static final String ORDER = "order";
  private static final String FRACTAL_ORDER = "fractal-order";
  private static final String BOTH_ORDERS = "orders";

  /** The spelling that results use. A parameter of the model takes precedence over an order. */
  String resolve(String given) {
    String name = Names.canonical(given);
    if (model.values().containsKey(name)) {
      return name;
    }
    if (List.of(ORDER, FRACTAL_ORDER, BOTH_ORDERS).contains(name)) {
      return name;
    }
    if (model.compartments().contains(name) || model.quantities().contains(name)) {
      model.value(name); // Fails with the model's own advice on such names.
    }
    List<String> inputs = new ArrayList<>(model.parameters());
    model.compartments().forEach(compartment -> inputs.add(compartment + "(0)"));
    inputs.addAll(List.of(ORDER, FRACTAL_ORDER, BOTH_ORDERS));
    throw new EpifracException(
        "'"
            + given
            + "' is not a parameter, an initial value or an order. "
            + Spelling.hint(name, inputs));
  }

  boolean isOrder(String name) {
    return !model.values().containsKey(name);
  }

  /** Refuses inputs of which one would overwrite another. */
  void requireIndependent(Set<String> names) {
    List<String> orders = names.stream().filter(this::isOrder).toList();
    if (orders.contains(BOTH_ORDERS) && orders.size() > 1) {
      throw new EpifracException(
          "'orders' sets both orders. To vary them apart, use 'order' and 'fractal-order'.");
    }
  }

  /** The name for a figure. Orders are spelt out, as α and ν are often parameters too. */
  String label(String name) {
    if (!isOrder(name)) {
      return Names.unicode(name);
    }
    return switch (name) {
      case FRACTAL_ORDER -> "fractal order";
      case BOTH_ORDERS -> "both orders";
      default -> name;
    };
  }

  double value(String name) {
    if (!isOrder(name)) {
      return model.value(name);
    }
    return name.equals(FRACTAL_ORDER) ? derivative.nu() : derivative.order();
  }

  Scenario with(Derivative other) {
    return new Scenario(model, other, until, solver);
  }

  /** Does the work with these inputs set; a failure says at which values it happened. */
  <T> T at(List<String> names, double[] values, Function<Scenario, T> work) {
    return naming(() -> describe(names, values), () -> work.apply(with(names, values)));
  }

  static <T> T naming(Supplier<String> setting, Supplier<T> work) {
    try {
      return work.get();
    } catch (StoppedException e) {
      throw e;
    } catch (EpifracException e) {
      throw new EpifracException("With " + setting.get() + ": " + e.getMessage(), e);
    }
  }

  Solution solve() {
    return solver.solve(model, derivative, requireUntil());
  }

  double requireUntil() {
    return until.orElseThrow(
        () ->
            new EpifracException(
                "This needs solutions, but the study has no end time. Start it with a derivative"
                    + " and an end time, as in study(model, caputo(0.9), 300)."));
  }

  private Scenario with(List<String> names, double[] values) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    Derivative changed = derivative;
    for (int i = 0; i < values.length; i++) {
      String name = names.get(i);
      if (isOrder(name)) {
        changed = name.equals(FRACTAL_ORDER) ? changed : changed.withOrder(values[i]);
        changed = name.equals(ORDER) ? changed : changed.withNu(values[i]);
      } else {
        parameters.put(name, values[i]);
      }
    }
    return new Scenario(model.with(parameters), changed, until, solver);
  }

  private static String describe(List<String> names, double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> names.get(i) + " = " + Numbers.readable(values[i]))
        .collect(Collectors.joining(", "));
  }
}
