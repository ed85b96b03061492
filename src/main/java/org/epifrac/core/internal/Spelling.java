package org.epifrac.core.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Suggestions for a name that was not found. */
public final class Spelling {
  private static final int LISTED = 30;

  private Spelling() {}

  /** One sentence: the likely meaning, or else the choices. */
  public static String hint(String word, Collection<String> candidates) {
    return closest(word, candidates)
        .map(match -> "Did you mean '" + match + "'?")
        .orElseGet(() -> choices(candidates));
  }

  /** The nearest candidate, if it is near enough to be a slip of the finger or of letter case. */
  public static Optional<String> closest(String word, Collection<String> candidates) {
    String lower = word.toLowerCase(Locale.ROOT);
    int allowed = Math.min(3, (word.length() + 1) / 3);
    return candidates.stream()
        .filter(c -> Math.abs(c.length() - word.length()) <= allowed)
        .filter(c -> distance(lower, c.toLowerCase(Locale.ROOT)) <= allowed)
        .min(
            Comparator.<String>comparingInt(c -> distance(lower, c.toLowerCase(Locale.ROOT)))
                .thenComparingInt(c -> distance(word, c)));
  }

  private static String choices(Collection<String> candidates) {
    if (candidates.isEmpty()) {
      return "There is nothing to choose from.";
    }
    return "The choices are: "
        + candidates.stream().limit(LISTED).collect(Collectors.joining(", "))
        + (candidates.size() > LISTED ? " and " + (candidates.size() - LISTED) + " more." : ".");
  }

  /** Edit distance, counting a swap of neighbours as one edit (optimal string alignment). */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        d[i][j] = Math.min(Math.min(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + change);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
