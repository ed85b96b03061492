package org.epifrac.claim;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Numbers;

/** The numbers in a piece of a paper's text, each known to half a unit of its last digit. */
final class PrintedNumbers {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String EXPONENT =
      "(?:\\s*\\^\\s*[{(]?\\s*[-+−–]?\\d{1,3}(?:\\s*[})])?|[⁻⁺]?["
          + SUPERSCRIPTS
          + "]{1,3}|[−–]\\d{1,3})";

  /** Digits that belong to a name, as in R0, c_1 or S(0), are not numbers. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<![\\p{L}\\d_.^])(?<![\\p{L}\\d]\\((?=\\d\\)))(?<![_^]\\{)"
              + "(?<sign>[-−–] ?)?"
              + "(?:10(?![−–])(?<power>"
              + EXPONENT
              + ")|"
              + "(?<digits>[1-9]\\d{0,2}(?:[,\u2009\u202f\u00a0]\\d{3})+(?!\\d)(?:\\.\\d+)?"
              + "|\\d+(?:\\.\\d+)?|\\.\\d+)"
              + "(?:(?<e>[eE][-+−–]?\\d{1,3})|\\s*(?:[×x*·⋅]|\\\\times|\\\\cdot)\\s*10(?<times>"
              + EXPONENT
              + "))?)"
              + "(?:\\s*(?<unit>%|thousand|million|billion))?");

  private static final Map<String, Integer> UNITS =
      Map.of("%", -2, "thousand", 3, "million", 6, "billion", 9);

  /** A printed 0 means none, not "under a half": it admits rounding error only. */
  private static final double ZERO = 1e-9;

  /** A value, the unit of its last digit, and whether it was printed as a percentage. */
  private record Printed(BigDecimal value, BigDecimal unit, boolean percent) {}

  private final String text;
  private final List<Printed> numbers;

  private PrintedNumbers(String text, List<Printed> numbers) {
    this.text = text;
    this.numbers = numbers;
  }

  /** Reads the text; {@code roundedTo}, unless zero, replaces the unit of the last digit. */
  static PrintedNumbers read(String text, BigDecimal roundedTo) {
    List<Printed> numbers = new ArrayList<>();
    Matcher match = NUMBER.matcher(text);
    while (match.find()) {
      String digits = match.group("digits");
      BigDecimal value = new BigDecimal(digits == null ? "1" : digits.replaceAll("[^\\d.]", ""));
      boolean bareZero = "0".equals(match.group());
      for (String group : List.of("power", "e", "times")) {
        value =
            match.group(group) == null
                ? value
                : value.scaleByPowerOfTen(exponent(match.group(group)));
      }
      String unit = match.group("unit");
      value = unit == null ? value : value.scaleByPowerOfTen(UNITS.getOrDefault(unit, 0));
      value = match.group("sign") == null ? value : value.negate();
      BigDecimal last = bareZero ? BigDecimal.valueOf(2 * ZERO) : value.ulp();
      numbers.add(new Printed(value, roundedTo.signum() > 0 ? roundedTo : last, "%".equals(unit)));
    }
    if (numbers.isEmpty()) {
      throw new EpifracException(
          "There is no printed number to compare with"
              + (text.isEmpty() ? "" : " in \"" + text + "\"")
              + ". Write .printed(\"1.08\") before .computed(...), or check a statement with"
              + " .holds(...).");
    }
    return new PrintedNumbers(text, numbers);
  }

  /** Whether each value rounds to its printed number; a tie may round either way. */
  boolean agreeWith(double[] values) {
    if (values.length != numbers.size()) {
      throw new EpifracException(
          "\"%s\" was read as %s number(s), %s, but %s were computed. Give one value for each."
              .formatted(
                  text,
                  numbers.size(),
                  numbers.stream().map(n -> Numbers.exact(n.value())).toList(),
                  values.length));
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new EpifracException(
          "The values computed for \"%s\" are %s. No verdict can rest on a value that is not finite."
              .formatted(text, Arrays.toString(values)));
    }
    return differing(values).length == 0;
  }

  /** The values with two more digits than were printed, and at least seven. */
  String spell(double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> {
              Printed number = numbers.get(i);
              int digits = Math.max(7, number.value().precision() + 2);
              return number.percent()
                  ? Numbers.readable(100 * values[i], digits) + "%"
                  : Numbers.readable(values[i], digits);
            })
        .collect(Collectors.joining(", "));
  }

  /** How the values miss the printed numbers, in a sentence; empty if they do not. */
  String gap(double[] values) {
    int[] wrong = differing(values);
    if (wrong.length == 0) {
      return "";
    }
    if (Arrays.stream(wrong).allMatch(i -> cutOff(numbers.get(i), values[i]))) {
      return "They agree if the paper cut digits off instead of rounding.";
    }
    if (values.length > 1) {
      return "Not in agreement: number "
          + Arrays.stream(wrong).mapToObj(i -> "" + (i + 1)).collect(Collectors.joining(", "))
          + " of "
          + values.length
          + ".";
    }
    double ratio = numbers.get(0).value().doubleValue() / values[0];
    if (!Double.isFinite(ratio) || ratio <= 0) {
      return "";
    }
    return Math.abs(ratio - 1) < 0.5
        ? "The printed value is %s%% %s in size."
            .formatted(
                Numbers.readable(100 * Math.abs(ratio - 1), 2), ratio > 1 ? "larger" : "smaller")
        : "The printed value is " + Numbers.readable(ratio, 3) + " times the computed one.";
  }

  private int[] differing(double[] values) {
    return IntStream.range(0, values.length)
        .filter(
            i -> {
              BigDecimal miss = decimal(values[i]).subtract(numbers.get(i).value()).abs();
              return miss.add(miss).compareTo(numbers.get(i).unit()) > 0;
            })
        .toArray();
  }

  private static boolean cutOff(Printed number, double value) {
    BigDecimal excess = decimal(value).abs().subtract(number.value().abs());
    return number.value().signum() == (int) Math.signum(value)
        && excess.signum() > 0
        && excess.compareTo(number.unit()) < 0;
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(value);
  }

  private static int exponent(String spelling) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < spelling.length(); i++) {
      char letter = spelling.charAt(i);
      if ("-−–⁻".indexOf(letter) >= 0) {
        plain.append('-');
      } else if (SUPERSCRIPTS.indexOf(letter) >= 0) {
        plain.append(SUPERSCRIPTS.indexOf(letter));
      } else if (letter >= '0' && letter <= '9') {
        plain.append(letter);
      }
    }
    return Integer.parseInt(plain.toString());
  }
}
