package org.epifrac.expression;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifrac.document.Typeset;
import org.epifrac.document.internal.Greek;
import org.epifrac.document.internal.LatexEscaping;

/** The spellings of a name: {@code beta1}, {@code β1} and {@code β₁} are one. */
public final class Names {
  private static final Pattern CANONICAL = Pattern.compile("[\\w()]*");
  private static final Pattern INITIAL = Pattern.compile("(.+)\\(0\\)");
  private static final Pattern UNDERSCORE = Pattern.compile("([^_]+)_(.+)");
  private static final Pattern INDEXED = Pattern.compile("(\\p{L}+)(\\d+)");
  private static final Pattern LETTER_PAIR = Pattern.compile("[a-z][A-Z]\\d*|[A-Z][a-z]\\d*");

  /** Greek capitals that cannot be told from Latin ones on a page are read as the Latin. */
  private static final String GREEK_TWINS = "ΑΒΕΖΗΙΚΜΝΟΡΤΧ";

  private static final String LATIN_TWINS = "ABEZHIKMNOPTX";

  private record Parts(String head, String subscript) {}

  private Names() {}

  /** The spelling that results use: Greek letters spelt out and digits on the line. */
  public static String canonical(String name) {
    if (CANONICAL.matcher(name).matches()) {
      return name;
    }
    StringBuilder out = new StringBuilder();
    for (int c : Normalizer.normalize(name, Normalizer.Form.NFC).codePoints().toArray()) {
      if (Character.getType(c) != Character.FORMAT && !Character.isSpaceChar(c)) {
        // Compatibility forms: subscripts, ligatures and the italic letters of PDFs.
        String plain = Greek.name(c).isPresent() ? Character.toString(c) : compatible(c);
        plain.codePoints().forEach(letter -> out.append(spell(letter)));
      }
    }
    return out.toString();
  }

  private static String compatible(int c) {
    return c == '∆' ? "Δ" : Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC);
  }

  private static String spell(int letter) {
    int twin = GREEK_TWINS.indexOf(letter);
    return twin >= 0
        ? LATIN_TWINS.substring(twin, twin + 1)
        : Greek.name(letter).orElse(Character.toString(letter));
  }

  /** For figures: β₁. */
  public static String unicode(String name) {
    String canonical = canonical(name);
    Matcher initial = INITIAL.matcher(canonical);
    if (initial.matches()) {
      return unicode(initial.group(1)) + "(0)";
    }
    Parts parts = split(canonical);
    StringBuilder out = new StringBuilder(Greek.letter(parts.head()).orElse(parts.head()));
    if (parts.subscript().matches("[0-9]+")) {
      parts.subscript().chars().forEach(digit -> out.append((char) (digit - '0' + '₀')));
      return out.toString();
    }
    return out + canonical.substring(parts.head().length());
  }

  /** For math mode: {@code \beta_{1}}. */
  public static String latex(String name) {
    String canonical = canonical(name);
    Matcher initial = INITIAL.matcher(canonical);
    if (initial.matches()) {
      return latex(initial.group(1)) + "(0)";
    }
    Parts parts = split(canonical);
    return word(parts.head())
        + (parts.subscript().isEmpty() ? "" : "_{" + word(parts.subscript()) + "}");
  }

  /** The name as mathematics, for a document. */
  public static Typeset typeset(String name) {
    return Typeset.of(latex(name), canonical(name));
  }

  private static String word(String word) {
    if (word.matches("[A-Za-z]?[0-9]*")) {
      return word;
    }
    return Greek.latex(word)
        .orElseGet(
            () ->
                word.matches("[A-Za-z0-9]+")
                    ? "\\mathrm{" + word + "}"
                    : "{" + LatexEscaping.math(word) + "}");
  }

  private static Parts split(String name) {
    Matcher underscore = UNDERSCORE.matcher(name);
    if (underscore.matches()) {
      return new Parts(underscore.group(1), underscore.group(2));
    }
    for (int end = Math.min(name.length(), 10); end >= 2; end--) {
      String rest = name.substring(end);
      // "betah" is β with h, but "num" and "pin" are words.
      String subscripts = end > 2 ? "|[A-Z0-9].*|[a-z]\\d*" : "|[A-Z0-9].*|[hv]\\d*";
      if (Greek.letter(name.substring(0, end)).isPresent() && rest.matches(subscripts)) {
        return new Parts(name.substring(0, end), rest);
      }
    }
    if (LETTER_PAIR.matcher(name).matches()) {
      return new Parts(name.substring(0, 1), name.substring(1));
    }
    Matcher indexed = INDEXED.matcher(name);
    return indexed.matches() ? new Parts(indexed.group(1), indexed.group(2)) : new Parts(name, "");
  }
}
