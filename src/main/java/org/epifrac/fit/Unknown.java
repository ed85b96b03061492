package org.epifrac.fit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.FastMath;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Numbers;
import org.epifrac.expression.Names;
import org.epifrac.model.Model;

/**
 * A number to estimate. The search moves in z = asinh(value / scale), which is the logarithm for
 * values well above the scale, yet can reach zero and pass it.
 *
 * @param slot for one order among several, its place in {@link Derivative#orders()}
 */
record Unknown(
    String name, Unknown.Role role, int slot, double start, double low, double high, double scale) {
  /** Below this order a solution is nearly a step, which no epidemic is. */
  private static final double LOWEST_ORDER = 0.1;

  /** The search stays within this many scales of zero even where there is no bound. */
  private static final double REACH = 1e10;

  private static final double SCALES_PER_START = 100;

  /** What the number is part of. */
  enum Role {
    MODEL,
    ORDER,
    ONE_ORDER,
    FRACTAL_ORDER
  }

  /** What the user asked for; NaN stands for bounds that were not given. */
  record Wish(String name, double low, double high) {
    static Wish unbounded(String name) {
      return new Wish(name.strip(), Double.NaN, Double.NaN);
    }
  }

  /** A parameter called "order" keeps its name; the derivative's is then "fractional-order". */
  static Role role(String name, Model model) {
    if (name.equals("fractional-order")
        || (name.equals("order") && !model.parameters().contains(name))) {
      return Role.ORDER;
    }
    if (name.equals("fractal-order")) {
      return Role.FRACTAL_ORDER;
    }
    return name.matches("order\\(.+\\)") && !model.values().containsKey(name)
        ? Role.ONE_ORDER
        : Role.MODEL;
  }

  static Unknown of(Wish wish, Model model, Derivative derivative) {
    String name = wish.name();
    Role role = role(name, model);
    double[] orders = derivative.orders();
    return switch (role) {
      case MODEL -> parameter(wish, model);
      case ORDER -> order(wish, role, 0, Arrays.stream(orders).average().orElse(1));
      case FRACTAL_ORDER -> order(wish, role, 0, fractalOrder(derivative));
      case ONE_ORDER -> {
        int slot =
            slot(name.substring("order(".length(), name.length() - 1).strip(), model, derivative);
        yield order(wish, role, slot, orders[Math.min(slot, orders.length - 1)]);
      }
    };
  }

  private static double fractalOrder(Derivative derivative) {
    return derivative.pieces().stream()
        .map(Derivative.Piece::derivative)
        .filter(piece -> piece.kind().fractal())
        .findFirst()
        .orElseThrow(
            () ->
                new EpifracException(
                    derivative
                        + " has no fractal order. Choose a derivative such as"
                        + " fractal-power(0.9,0.9)."))
        .nu();
  }

  private static Unknown parameter(Wish wish, Model model) {
    String name = wish.name();
    double value = valueOf(name, model);
    double low = Double.isNaN(wish.low()) ? (value < 0 ? Double.NEGATIVE_INFINITY : 0) : wish.low();
    double high = Double.isNaN(wish.high()) ? Double.POSITIVE_INFINITY : wish.high();
    if (low < 0 && Names.canonical(name).endsWith("(0)")) {
      throw new EpifracException(
          "The initial value " + name + " cannot be negative. Bound it by 0.");
    }
    double start = Math.max(low, Math.min(high, value));
    double typical = start != 0 ? Math.abs(start) : Math.min(1, high - low);
    return new Unknown(name, Role.MODEL, 0, start, low, high, typical / SCALES_PER_START);
  }

  private static double valueOf(String name, Model model) {
    try {
      return model.value(name);
    } catch (EpifracException e) {
      boolean orderMeant =
          List.of("alpha", "nu", "orders", "fractal").contains(Names.canonical(name));
      throw orderMeant
          ? new EpifracException(
              e.getMessage() + " The derivative's orders are called order and fractal-order.", e)
          : e;
    }
  }

  private static int slot(String which, Model model, Derivative derivative) {
    if (derivative.kind() == Derivative.Kind.PIECEWISE) {
      int count = derivative.orders().length;
      if (!which.matches("\\d{1,4}")
          || Integer.parseInt(which) < 1
          || Integer.parseInt(which) > count) {
        throw new EpifracException(
            "The orders of " + derivative + " are order(1) to order(" + count + ").");
      }
      return Integer.parseInt(which) - 1;
    }
    if (derivative.withOrder(1).kind() != Derivative.Kind.CAPUTO) {
      throw new EpifracException(
          "Only caputo has an order for each compartment. Estimate 'order'.");
    }
    return model.indexOf(which);
  }

  private static Unknown order(Wish wish, Role role, int slot, double value) {
    double low = Double.isNaN(wish.low()) ? Math.min(LOWEST_ORDER, value) : wish.low();
    double high = Double.isNaN(wish.high()) ? 1 : wish.high();
    if (low <= 0 || high > 1) {
      throw new EpifracException(
          "An order lies above 0 and at most at 1, so %s cannot range from %s to %s."
              .formatted(wish.name(), Numbers.readable(low), Numbers.readable(high)));
    }
    return new Unknown(
        wish.name(), role, slot, Math.max(low, Math.min(high, value)), low, high, 0.1);
  }

  /** The same for every spelling of the name. */
  String key() {
    return role == Role.MODEL ? Names.canonical(name) : role + " " + slot;
  }

  double z(double value) {
    return FastMath.asinh(value / scale);
  }

  /** Exactly a bound at the ends of the range, which rounding would otherwise overshoot. */
  double value(double z) {
    return z <= z(low)
        ? low
        : z >= z(high) ? high : Math.max(low, Math.min(high, scale * Math.sinh(z)));
  }

  double zLow() {
    return z(Math.max(low, -REACH * scale));
  }

  double zHigh() {
    return z(Math.min(high, REACH * scale));
  }

  /** A random start: within a factor of ten of the given value, or anywhere between two bounds. */
  double draw(SplittableRandom random) {
    if (Double.isFinite(high - low) && (role != Role.MODEL || random.nextBoolean())) {
      double u = random.nextDouble();
      return z(high - (high - low) * (role == Role.MODEL ? u : u * u));
    }
    double centre = z(start != 0 ? start : SCALES_PER_START * scale / 10);
    double from = Math.max(zLow(), Math.min(zHigh(), centre) - Math.log(10));
    double to = Math.min(zHigh(), Math.max(zLow(), centre) + Math.log(10));
    return from + (to - from) * random.nextDouble();
  }
}
