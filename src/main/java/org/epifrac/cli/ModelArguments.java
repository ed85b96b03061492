package org.epifrac.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.epifrac.core.EpifracException;
import org.epifrac.expression.Expression;
import org.epifrac.model.Model;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The argument MODEL and the option {@code --set}. */
final class ModelArguments {
  /** A comma before another setting, not one between a function's arguments. */
  private static final Pattern NEXT_SETTING = Pattern.compile(",(?=[^,=]+=)");

  @Parameters(index = "0", paramLabel = "MODEL", description = "A model file or a bundled name.")
  private String source = "";

  @Option(
      names = "--set",
      paramLabel = "name=value",
      description =
          "Change a parameter or an initial value, as in beta=0.4 or 'I(0)=10'. Repeatable.")
  private List<String> settings = new ArrayList<>();

  Model model() {
    Model model = Model.load(source);
    Map<String, Double> values = new LinkedHashMap<>();
    for (String setting : settings.stream().flatMap(NEXT_SETTING::splitAsStream).toList()) {
      String[] sides = setting.split("=", -1);
      if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
        throw new EpifracException(
            "--set takes name=value, such as beta=0.4, not '" + setting + "'.");
      }
      values.put(sides[0].strip(), number("--set " + sides[0], sides[1]));
    }
    return values.isEmpty() ? model : model.with(values);
  }

  static double positive(String option, String text) {
    double value = number(option, text);
    if (value <= 0) {
      throw new EpifracException(option + " must be above 0, not " + text + ".");
    }
    return value;
  }

  /** A number, or arithmetic on numbers such as 1/14. */
  static double number(String option, String text) {
    String problem =
        option + " needs a finite number, with a decimal point if any, not '" + text + "'.";
    try {
      double value = Expression.parse(text).evaluate(Map.of());
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (EpifracException notANumber) {
      throw new EpifracException(problem, notANumber);
    }
    throw new EpifracException(problem);
  }
}
