package org.epifrac.document.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.epifrac.core.internal.Numbers;
import org.epifrac.document.Text;
import org.epifrac.document.Typeset;

/** Mathematics in both of its forms, and the ways to put it together. */
public record Mathematics(String latex, String plain) implements Typeset {
  /** Parts side by side in math mode; strings are escaped. */
  public static Typeset join(Object... parts) {
    Text text = Text.of(parts);
    StringBuilder latex = new StringBuilder();
    for (Object part : text.parts()) {
      if (part instanceof Typeset typeset) {
        latex.append(typeset.latex());
      } else if (part instanceof Number number) {
        latex.append(number(Numbers.readable(number.doubleValue())));
      } else {
        latex.append(LatexEscaping.math(part.toString()));
      }
      latex.append(' ');
    }
    return new Mathematics(latex.toString().strip(), text.toString());
  }

  /** A matrix whose entries are numbers or mathematics. */
  public static Typeset matrix(List<? extends List<?>> rows) {
    List<List<Typeset>> cells =
        rows.stream().map(row -> row.stream().map(cell -> join(cell)).toList()).toList();
    String latex =
        cells.stream()
            .map(row -> row.stream().map(Typeset::latex).collect(Collectors.joining(" & ")))
            .collect(Collectors.joining(" \\\\ "));
    // An array, because pmatrix stops at ten columns.
    String columns = "c".repeat(rows.isEmpty() ? 1 : rows.get(0).size());
    return new Mathematics(
        "\\left(\\begin{array}{" + columns + "} " + latex + " \\end{array}\\right)",
        cells.toString());
  }

  /** A number as {@link Numbers} prints it, with its exponent as a power of ten. */
  public static String number(String digits) {
    return digits.matches("-?[\\d.]+(e-?\\d+)?")
        ? digits.replaceFirst("e(-?\\d+)$", " \\\\times 10^{$1}")
        : LatexEscaping.math(digits);
  }

  @Override
  public String toString() {
    return plain;
  }
}
