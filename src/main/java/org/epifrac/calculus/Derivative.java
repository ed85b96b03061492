package org.epifrac.calculus;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.epifrac.core.EpifracException;
import org.jspecify.annotations.Nullable;

/**
 * The meaning given to d/dt in a model: an immutable value.
 *
 * <p>Each derivative stands for the integral equation y(t) = y0 + a·g(t) + b·I^k g(t), where I^k is
 * the Riemann–Liouville integral and g = ν t^(ν−1) f(t, y). A piecewise derivative is a sequence of
 * such equations, each starting afresh from the state that the one before reached.
 */
public final class Derivative {
  /** The family of a derivative, without its orders. */
  public enum Kind {
    CLASSICAL,
    CAPUTO,
    CAPUTO_FABRIZIO,
    ATANGANA_BALEANU,
    FRACTAL_POWER,
    FRACTAL_EXPONENTIAL,
    FRACTAL_MITTAG_LEFFLER,
    PIECEWISE;

    /** Whether the family has a fractal order ν beside its fractional order α. */
    public boolean fractal() {
      return this == FRACTAL_POWER || this == FRACTAL_EXPONENTIAL || this == FRACTAL_MITTAG_LEFFLER;
    }

    /** The name that {@link Derivative#parse} reads, such as {@code caputo-fabrizio}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** A derivative, itself not piecewise, that holds from {@code start} until the next piece. */
  public record Piece(double start, Derivative derivative) {}

  private static final Derivative CLASSICAL = new Derivative(Kind.CLASSICAL, new double[] {1}, 1);

  private final Kind kind;
  private final double[] orders;
  private final double nu;
  private final List<Piece> pieces;

  private Derivative(Kind kind, double[] orders, double nu) {
    if (orders.length == 0 || (orders.length > 1 && kind != Kind.CAPUTO)) {
      throw new EpifracException(
          kind
              + (kind == Kind.CAPUTO
                  ? " needs one order, or one for each compartment, as in caputo(0.9)."
                  : " takes one order; only caputo takes one for each compartment."));
    }
    this.kind = kind;
    this.orders = orders.clone();
    this.nu = nu;
    this.pieces = List.of();
    for (double order : this.orders) {
      requireOrder("order", order);
    }
    requireOrder("fractal order", nu);
  }

  private Derivative(List<Piece> pieces) {
    this.kind = Kind.PIECEWISE;
    this.orders = new double[0];
    this.nu = 1;
    this.pieces = List.copyOf(pieces);
  }

  /** The ordinary derivative. */
  public static Derivative classical() {
    return CLASSICAL;
  }

  /** Caputo's derivative, with one order for all compartments or one for each. */
  public static Derivative caputo(double... orders) {
    return new Derivative(Kind.CAPUTO, orders, 1);
  }

  /** The Caputo–Fabrizio derivative (exponential kernel), with normalisation 1. */
  public static Derivative caputoFabrizio(double order) {
    return new Derivative(Kind.CAPUTO_FABRIZIO, new double[] {order}, 1);
  }

  /** The Atangana–Baleanu derivative (Mittag-Leffler kernel), with B = 1 − α + α/Γ(α). */
  public static Derivative atanganaBaleanu(double order) {
    return new Derivative(Kind.ATANGANA_BALEANU, new double[] {order}, 1);
  }

  /** The fractal-fractional derivative with the power-law kernel. */
  public static Derivative fractalPower(double order, double fractalOrder) {
    return new Derivative(Kind.FRACTAL_POWER, new double[] {order}, fractalOrder);
  }

  /** The fractal-fractional derivative with the exponential kernel. */
  public static Derivative fractalExponential(double order, double fractalOrder) {
    return new Derivative(Kind.FRACTAL_EXPONENTIAL, new double[] {order}, fractalOrder);
  }

  /** The fractal-fractional derivative with the Mittag-Leffler kernel. */
  public static Derivative fractalMittagLeffler(double order, double fractalOrder) {
    return new Derivative(Kind.FRACTAL_MITTAG_LEFFLER, new double[] {order}, fractalOrder);
  }

  /**
   * {@code first} up to {@code time}, then {@code second}, whose memory and fractal clock start
   * there. {@code more} continues the pattern: a time, a derivative, a time, a derivative.
   */
  public static Derivative piecewise(
      Derivative first, double time, Derivative second, Object... more) {
    Derivative result = first.then(time, second);
    for (int i = 0; i < more.length; i += 2) {
      if (i + 1 < more.length
          && more[i] instanceof Number next
          && more[i + 1] instanceof Derivative derivative) {
        result = result.then(next.doubleValue(), derivative);
      } else {
        throw new EpifracException(
            "piecewise takes derivatives and switch times in turn, ending with a derivative, as in"
                + " piecewise(classical(), 50, caputo(0.9), 100, classical()).");
      }
    }
    return result;
  }

  /** Reads the form that {@link #toString} writes, such as {@code fractal-power(0.9,0.8)}. */
  public static Derivative parse(String text) {
    return new DerivativeParser(text).parse();
  }

  /** This derivative up to {@code time}, and {@code next} from then on. */
  public Derivative then(double time, Derivative next) {
    List<Piece> all = new ArrayList<>(pieces());
    double previous = all.get(all.size() - 1).start();
    if (!(time > previous) || Double.isInfinite(time)) {
      throw new EpifracException(
          "The switch times of a piecewise derivative must be finite and increase from 0, but "
              + number(time)
              + " follows "
              + number(previous)
              + ".");
    }
    if (next.kind == Kind.PIECEWISE) {
      throw new EpifracException(
          "A piece cannot itself be piecewise. List all pieces in one piecewise(...), with switch"
              + " times counted from 0.");
    }
    all.add(new Piece(time, next));
    return new Derivative(all);
  }

  /** The family. */
  public Kind kind() {
    return kind;
  }

  /** The pieces in order of time; a derivative that is not piecewise is its own single piece. */
  public List<Piece> pieces() {
    return kind == Kind.PIECEWISE ? pieces : List.of(new Piece(0, this));
  }

  /**
   * The fractional orders α: one, or one per compartment. For a piecewise derivative, those of its
   * pieces that are not classical, in order of time.
   */
  public double[] orders() {
    if (kind != Kind.PIECEWISE) {
      return orders.clone();
    }
    double[] all =
        pieces.stream()
            .map(Piece::derivative)
            .filter(piece -> piece.kind != Kind.CLASSICAL)
            .flatMapToDouble(piece -> Arrays.stream(piece.orders))
            .toArray();
    return all.length == 0 ? new double[] {1} : all;
  }

  /** The fractional order α; an error if there are several different ones. */
  public double order() {
    double[] all = orders();
    if (Arrays.stream(all).anyMatch(order -> order != all[0])) {
      throw new EpifracException(this + " has several orders; orders() gives them all.");
    }
    return all[0];
  }

  /**
   * The same family with every fractional order set to {@code order}. The classical derivative
   * becomes Caputo's; the classical pieces of a piecewise derivative stay as they are.
   */
  public Derivative withOrder(double order) {
    double[] all = orders();
    Arrays.fill(all, order);
    return withOrders(all);
  }

  /** The same family with new orders, laid out as in {@link #orders()}. */
  public Derivative withOrders(double... values) {
    if (kind != Kind.PIECEWISE) {
      return new Derivative(kind == Kind.CLASSICAL ? Kind.CAPUTO : kind, values, nu);
    }
    if (pieces.stream().allMatch(piece -> piece.derivative().kind == Kind.CLASSICAL)) {
      throw new EpifracException(this + " has no fractional piece whose order could be set.");
    }
    if (values.length != orders().length) {
      throw new EpifracException(
          this + " has " + orders().length + " orders, but " + values.length + " were given.");
    }
    int[] used = {0};
    return mapPieces(
        piece -> {
          if (piece.kind == Kind.CLASSICAL) {
            return piece;
          }
          int from = used[0];
          used[0] += piece.orders.length;
          return piece.withOrders(Arrays.copyOfRange(values, from, used[0]));
        });
  }

  /** The same derivative with the fractal order ν of every fractal piece replaced. */
  public Derivative withNu(double fractalOrder) {
    if (pieces().stream().noneMatch(piece -> piece.derivative().kind.fractal())) {
      throw new EpifracException(
          this
              + " has no fractal order. fractal-power, fractal-exponential and"
              + " fractal-mittag-leffler have one.");
    }
    return kind == Kind.PIECEWISE
        ? mapPieces(piece -> piece.kind.fractal() ? piece.withNu(fractalOrder) : piece)
        : new Derivative(kind, orders, fractalOrder);
  }

  /** The weight a of the present rate in the integral equation. */
  public double a() {
    return switch (single().kind) {
      case CAPUTO_FABRIZIO, FRACTAL_EXPONENTIAL -> 1 - orders[0];
      case ATANGANA_BALEANU, FRACTAL_MITTAG_LEFFLER -> (1 - orders[0]) / normalisation();
      default -> 0;
    };
  }

  /** The weight b of the integral in the integral equation. */
  public double b() {
    return switch (single().kind) {
      case CAPUTO_FABRIZIO, FRACTAL_EXPONENTIAL -> orders[0];
      case ATANGANA_BALEANU, FRACTAL_MITTAG_LEFFLER -> orders[0] / normalisation();
      default -> 1;
    };
  }

  /** The order k of the integral; an error if it differs between compartments. */
  public double k() {
    return single().orders.length == 1 ? k(0) : order();
  }

  /** The order k of the integral for the compartment with this index. */
  public double k(int compartment) {
    return switch (single().kind) {
      case CAPUTO_FABRIZIO, FRACTAL_EXPONENTIAL -> 1;
      default -> orders[orders.length == 1 ? 0 : compartment];
    };
  }

  /** The fractal order ν; 1 for a derivative that is not fractal. */
  public double nu() {
    return single().nu;
  }

  /** Refuses per-compartment orders whose count is not that of these compartments. */
  public void requireFits(List<String> compartments) {
    for (Piece piece : pieces()) {
      int count = piece.derivative().orders.length;
      if (count != 1 && count != compartments.size()) {
        throw new EpifracException(
            String.format(
                Locale.ROOT,
                "%s has %d orders, but the model has %d compartment%s (%s). Give one order, or one"
                    + " for each compartment.",
                piece.derivative(),
                count,
                compartments.size(),
                compartments.size() == 1 ? "" : "s",
                String.join(", ", compartments)));
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Derivative that
        && kind == that.kind
        && nu == that.nu
        && Arrays.equals(orders, that.orders)
        && pieces.equals(that.pieces);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind.name(), nu, Arrays.hashCode(orders), pieces);
  }

  /** The command-line form, such as {@code piecewise(classical,50,caputo(0.9))}. */
  @Override
  public String toString() {
    if (kind == Kind.CLASSICAL) {
      return kind.toString();
    }
    StringJoiner text = new StringJoiner(",", kind + "(", ")");
    for (Piece piece : pieces) {
      if (piece.start() > 0) {
        text.add(number(piece.start()));
      }
      text.add(piece.derivative().toString());
    }
    for (double order : orders) {
      text.add(number(order));
    }
    return (kind.fractal() ? text.add(number(nu)) : text).toString();
  }

  static Derivative of(Kind kind, double[] orders, double nu) {
    return new Derivative(kind, orders, nu);
  }

  private Derivative mapPieces(UnaryOperator<Derivative> change) {
    List<Piece> changed = new ArrayList<>();
    for (Piece piece : pieces) {
      changed.add(new Piece(piece.start(), change.apply(piece.derivative())));
    }
    return new Derivative(changed);
  }

  private Derivative single() {
    if (kind == Kind.PIECEWISE) {
      throw new EpifracException(
          this + " has different coefficients on each piece; take them from pieces().");
    }
    return this;
  }

  private double normalisation() {
    return 1 - orders[0] + orders[0] / Gamma.gamma(orders[0]);
  }

  private void requireOrder(String name, double value) {
    if (!(value > 0 && value <= 1)) {
      throw new EpifracException(
          "The " + name + " of " + kind + " must lie in (0, 1], but is " + number(value) + ".");
    }
  }

  private static String number(double x) {
    return Double.isFinite(x) && Math.abs(x) < 1e15 && (x == 0 || Math.abs(x) > 1e-9)
        ? BigDecimal.valueOf(x).stripTrailingZeros().toPlainString()
        : Double.toString(x);
  }
}
