package org.epifrac.document.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Keeps text as text in LaTeX, using only what both pdflatex and MathJax know. */
public final class LatexEscaping {
  private static final Pattern ARITHMETIC = Pattern.compile("[^\\p{L}]*");
  private static final Pattern ACCENTED = Pattern.compile("[A-Za-z]\\p{M}");
  private static final String ACCENTS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";
  private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";

  /** Characters set in math mode, each followed by its LaTeX. */
  private static final Map<Integer, String> SYMBOLS =
      table(
          """
          \\\\backslash {\\{ }\\} $\\$ &\\& #\\# %\\% _\\_ ^\\wedge ~\\sim << >> || −- ×\\times
          ·\\cdot ≤\\le ≥\\ge ≈\\approx ≠\\ne ±\\pm ∞\\infty →\\to ←\\leftarrow ∈\\in ∂\\partial
          √\\surd ∑\\sum ∫\\int ‖\\| ′{}' °{}^\\circ ✓\\checkmark ✗\\times ℝ\\mathbb{R} µ\\mu
          ⁺{}^+ ⁻{}^- ₊{}_+ ₋{}_- ∗* ⇒\\Rightarrow ⇔\\Leftrightarrow ≡\\equiv ÷\\div
          """);

  private static final Map<Integer, String> WORDS =
      table(
          """
          $\\$ &\\& #\\# %\\% _\\_ {\\{ }\\} ^\\textasciicircum{} ~\\textasciitilde{} –-- —---
          ‘` ’' “`` ”'' …\\ldots{} ß\\ss{} ø\\o{} Ø\\O{} æ\\ae{} Æ\\AE{} œ\\oe{} ł\\l{} Ł\\L{}
          ı\\i{} §\\S{} •\\textbullet{}
          """);

  private LatexEscaping() {}

  /** For running text. A character that pdflatex has no glyph for shows as its code point. */
  public static String text(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
      String word = WORDS.get(c);
      out.append(
          word != null ? word : symbol(c).map(s -> "\\(" + s + "\\)").orElseGet(() -> letter(c)));
    }
    return out.toString();
  }

  /** For math mode: words go upright, signs and digits stay mathematics. */
  public static String math(String text) {
    boolean arithmetic = ARITHMETIC.matcher(text).matches();
    StringBuilder out = new StringBuilder();
    StringBuilder words = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      Optional<String> symbol = symbol(c);
      if (symbol.isPresent()) {
        out.append(upright(words, arithmetic)).append(symbol.get()).append(' ');
        words.setLength(0);
      } else {
        // MathJax reads no commands inside \text, so accents are dropped here.
        String base = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
        words.append(letter(ACCENTED.matcher(base).matches() ? base.charAt(0) : c));
      }
    }
    return out.append(upright(words, arithmetic)).toString();
  }

  private static String upright(StringBuilder words, boolean arithmetic) {
    return arithmetic || words.isEmpty() ? words.toString() : "\\text{" + words + "}";
  }

  private static Optional<String> symbol(int c) {
    int lowered = "₀₁₂₃₄₅₆₇₈₉".indexOf(c);
    int raised = "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(c);
    if (lowered >= 0 || raised >= 0) {
      return Optional.of(lowered >= 0 ? "{}_" + lowered : "{}^" + raised);
    }
    return Optional.ofNullable(SYMBOLS.get(c)).or(() -> Greek.name(c).flatMap(Greek::latex));
  }

  private static String letter(int c) {
    if (Character.isISOControl(c) || Character.isSpaceChar(c)) {
      return " ";
    }
    if (c < 128) {
      return Character.toString(c);
    }
    String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
    int accent = ACCENTED.matcher(parts).matches() ? ACCENTS.indexOf(parts.charAt(1)) : -1;
    return accent >= 0
        ? "\\" + ACCENT_COMMANDS.charAt(accent) + "{" + parts.charAt(0) + "}"
        : String.format(Locale.ROOT, "(U+%04X)", c);
  }

  private static Map<Integer, String> table(String entries) {
    Map<Integer, String> table = new HashMap<>();
    for (String entry : entries.strip().split("\\s+", -1)) {
      table.put(entry.codePointAt(0), entry.substring(1));
    }
    return Map.copyOf(table);
  }
}
