package org.epifrac.document.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The Greek alphabet: letters, their spelt names and their LaTeX. */
public final class Greek {
  private static final String LOWER = "αβγδεζηθικλμνξοπρστυφχψω";
  private static final String UPPER = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ";

  /** TeX has no command for a letter that looks like a Latin one; a dot marks those it has. */
  private static final String LATIN_TWINS = "AB..EZH.IK.MN.O.P.T..X..";

  private static final String SPELT =
      "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
          + " sigma tau upsilon phi chi psi omega";

  private static final Map<Integer, String> NAMES = new HashMap<>();
  private static final Map<String, String> LETTERS = new HashMap<>();
  private static final Map<String, String> LATEX = new HashMap<>();

  static {
    String[] names = SPELT.split(" ", -1);
    for (int i = 0; i < names.length; i++) {
      String capital = names[i].substring(0, 1).toUpperCase(Locale.ROOT) + names[i].substring(1);
      char twin = LATIN_TWINS.charAt(i);
      add(LOWER.charAt(i), names[i], names[i].equals("omicron") ? "o" : "\\" + names[i]);
      add(UPPER.charAt(i), capital, twin == '.' ? "\\" + capital : "\\mathrm{" + twin + "}");
    }
    // Papers use these beside ω, θ, ρ and σ as different symbols.
    add('ϖ', "varpi", "\\varpi");
    add('ϑ', "vartheta", "\\vartheta");
    add('ϱ', "varrho", "\\varrho");
    add('ς', "varsigma", "\\varsigma");
    add('ϕ', "varphi", "\\varphi");
    add('ϵ', "varepsilon", "\\varepsilon");
    // Fonts disagree on which shape is which, so the two shapes are one letter.
    NAMES.put((int) 'ϕ', "phi");
    NAMES.put((int) 'ϵ', "epsilon");
  }

  private Greek() {}

  private static void add(char letter, String name, String latex) {
    NAMES.put((int) letter, name);
    LETTERS.put(name, String.valueOf(letter));
    LATEX.put(name, latex);
  }

  /** "beta" for β. */
  public static Optional<String> name(int letter) {
    return Optional.ofNullable(NAMES.get(letter));
  }

  /** β for "beta". */
  public static Optional<String> letter(String name) {
    return Optional.ofNullable(LETTERS.get(name));
  }

  /** The math-mode LaTeX for "beta". */
  public static Optional<String> latex(String name) {
    return Optional.ofNullable(LATEX.get(name));
  }
}
