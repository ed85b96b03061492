package org.epifrac.study;

import java.util.List;
import java.util.Locale;
import org.epifrac.core.EpifracException;
import org.epifrac.core.internal.Spelling;

/** A measure of one input's influence, with its 95% confidence interval. */
public record Index(double value, double low, double high) {
  /** To three decimals, such as "0.314 (0.290 to 0.341)". */
  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.3f (%.3f to %.3f)", value, low, high)
        .replace("-0.000", "0.000");
  }

  /** The place of a name among the inputs. */
  static int place(String given, Study study) {
    List<String> names = study.inputs().stream().map(Input::name).toList();
    int place = names.indexOf(study.base().resolve(given));
    if (place < 0) {
      throw new EpifracException(
          given + " was not varied in this study. " + Spelling.hint(given, names));
    }
    return place;
  }
}
