package org.epifrac.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.epifrac.algebra.internal.Trees;
import org.epifrac.core.EpifracException;
import org.epifrac.core.StoppedException;
import org.epifrac.document.Text;
import org.epifrac.expression.Expression;
import org.epifrac.expression.MathFunction;
import org.epifrac.expression.Names;
import org.epifrac.model.Model;

/** States of a model as arrays, as named values, and inside formulas. */
final class States {
  static final Expression ZERO = Expression.constant(0);

  private States() {}

  static void requireAutonomous(Model model, String wanted) {
    if (model.dependsOnTime()) {
      throw new EpifracException(
          "The model's rates depend on t, so it has no "
              + wanted
              + ". Replace what varies by a constant, such as its mean or its final value.");
    }
  }

  /** The result, unless the model has no such thing, as one with imported cases has no R0. */
  static <T> Optional<T> ifDefined(Supplier<T> result) {
    try {
      return Optional.of(result.get());
    } catch (StoppedException e) {
      throw e;
    } catch (EpifracException e) {
      return Optional.empty();
    }
  }

  static Map<String, Double> named(Model model, double[] state) {
    Map<String, Double> named = new LinkedHashMap<>();
    model.compartments().forEach(name -> named.put(name, state[named.size()]));
    return Collections.unmodifiableMap(named);
  }

  /** The values of the parameters and of the compartments together. */
  static Map<String, Double> point(Model model, double[] state) {
    Map<String, Double> point = new HashMap<>(model.values());
    point.putAll(named(model, state));
    return point;
  }

  static int[] indices(Model model, List<String> compartments) {
    return compartments.stream().mapToInt(model::indexOf).toArray();
  }

  static boolean mentioned(Model model, Expression e) {
    return !Collections.disjoint(e.symbols(), model.compartments());
  }

  static boolean same(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (!same(a[i], b[i])) {
        return false;
      }
    }
    return true;
  }

  static boolean same(double a, double b) {
    return Math.abs(a - b) <= 1e-7 * Math.max(Math.abs(a), Math.abs(b));
  }

  /** The formula with these names set to zero. */
  static Expression without(Model model, Expression e, Collection<String> zeros) {
    Map<String, Expression> replacements = new HashMap<>();
    zeros.forEach(name -> replacements.put(name, ZERO));
    return fold(model, e.substitute(replacements));
  }

  /** The initial state as formulas. */
  static List<Expression> initial(Model model) {
    return model.compartments().stream().map(model::initial).toList();
  }

  /** The parameters that are switched off. */
  static List<String> zeroParameters(Model model) {
    return model.parameters().stream().filter(name -> model.value(name) == 0).toList();
  }

  /** "S = 990, I = 10", for a sentence. */
  static Text listed(Map<String, Double> values) {
    List<Text> parts = new ArrayList<>();
    values.forEach((name, value) -> parts.add(Text.of(Names.typeset(name), " = ", value)));
    return Text.join(", ", parts);
  }

  static Text listed(Collection<String> names) {
    return Text.join(", ", names.stream().map(Names::typeset).toList());
  }

  /** Works out what zeros leave behind: 0^p, exp(0), min(0, c), step(c). */
  private static Expression fold(Model model, Expression given) {
    Expression e = Trees.map(given, child -> fold(model, child));
    boolean decidable =
        e instanceof Expression.Call call
            ? call.function() == MathFunction.STEP || e.children().contains(ZERO)
            : e instanceof Expression.Power power && power.base().isZero();
    if (decidable && model.values().keySet().containsAll(e.symbols())) {
      double value = e.evaluate(model.values());
      boolean extremum = e instanceof Expression.Call call && call.function().variadic();
      return value == 0 || (value == 1 && !extremum) ? Expression.constant(value) : e;
    }
    return e;
  }
}
