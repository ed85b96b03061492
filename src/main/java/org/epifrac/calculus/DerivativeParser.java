package org.epifrac.calculus;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifrac.calculus.Derivative.Kind;
import org.epifrac.core.EpifracException;

/** Reads a derivative from text. Case, spaces and the dashes within a name do not matter. */
final class DerivativeParser {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z_-]*");
  private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");
  private static final String FORMS =
      "The derivatives are classical, caputo(α), caputo(α1,...,αn), caputo-fabrizio(α),"
          + " atangana-baleanu(α), fractal-power(α,ν), fractal-exponential(α,ν),"
          + " fractal-mittag-leffler(α,ν) and piecewise(D1,t1,D2,...).";

  private final String original;
  private final String text;
  private int position;

  DerivativeParser(String original) {
    this.original = original;
    this.text =
        Normalizer.normalize(original, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\p{Pd}−]", "-")
            .replaceAll("(?<=[a-z])\\s+(?=[a-z])", "-")
            .replaceAll("\\s*([(),/])\\s*", "$1")
            .strip();
  }

  Derivative parse() {
    Kind kind = kind();
    Derivative result = kind == Kind.PIECEWISE ? piecewise() : simple(kind);
    if (position < text.length()) {
      throw error("\"" + text.substring(position) + "\" is left over");
    }
    return result;
  }

  private Derivative piecewise() {
    expect('(');
    Derivative result = simple(kind());
    do {
      expect(',');
      double time = number();
      expect(',');
      result = result.then(time, simple(kind()));
    } while (position < text.length() && text.charAt(position) == ',');
    expect(')');
    return result;
  }

  private Derivative simple(Kind kind) {
    if (kind == Kind.PIECEWISE) {
      throw error("a piece cannot itself be piecewise");
    }
    List<Double> numbers = new ArrayList<>();
    if (accept('(') && !accept(')')) {
      do {
        numbers.add(number());
      } while (accept(','));
      expect(')');
    }
    double[] values = numbers.stream().mapToDouble(Double::doubleValue).toArray();
    if (kind == Kind.CLASSICAL) {
      if (values.length > 0) {
        throw error("classical takes no order");
      }
      return Derivative.classical();
    }
    if (!kind.fractal()) {
      if (values.length == 0) {
        throw error(kind + " needs an order, as in " + kind + "(0.9)");
      }
      return Derivative.of(kind, values, 1);
    }
    if (values.length != 2) {
      throw error(kind + " needs two orders, fractional then fractal, as in " + kind + "(0.9,0.8)");
    }
    return Derivative.of(kind, new double[] {values[0]}, values[1]);
  }

  private Kind kind() {
    String name = token(NAME, "the name of a derivative");
    for (Kind kind : Kind.values()) {
      if (kind.toString().replace("-", "").equals(name.replaceAll("[-_]", ""))) {
        return kind;
      }
    }
    throw error("there is no derivative named \"" + name + "\"");
  }

  private double number() {
    double value = Double.parseDouble(token(NUMBER, "a number"));
    return accept('/') ? value / Double.parseDouble(token(NUMBER, "a number")) : value;
  }

  private String token(Pattern pattern, String expected) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      throw missing(expected);
    }
    position = matcher.end();
    return matcher.group();
  }

  private boolean accept(char symbol) {
    boolean found = position < text.length() && text.charAt(position) == symbol;
    position += found ? 1 : 0;
    return found;
  }

  private void expect(char symbol) {
    if (!accept(symbol)) {
      throw missing("\"" + symbol + "\"");
    }
  }

  private EpifracException missing(String expected) {
    return error(
        expected
            + " is missing "
            + (position < text.length()
                ? "before \"" + text.substring(position) + "\""
                : "at the end"));
  }

  private EpifracException error(String cause) {
    return new EpifracException(
        "Cannot read the derivative \"" + original + "\": " + cause + ". " + FORMS);
  }
}
