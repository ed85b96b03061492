package org.epifrac.expression.internal;

import org.epifrac.core.EpifracException;

/**
 * A line that the user wrote, and the errors that point into it.
 *
 * @param place such as "sir.model, line 3"; empty for a formula that stands alone
 */
public record SourceLine(String place, String text) {
  private static final int CONTEXT = 70;

  public static SourceLine alone(String text) {
    return new SourceLine("", text);
  }

  /** An error that quotes the line, marks the character at the offset and gives the fix. */
  public EpifracException error(int offset, String problem, String fix) {
    return new EpifracException(describe(offset, problem, fix));
  }

  public String describe(int offset, String problem, String fix) {
    int from = Math.max(0, offset - CONTEXT);
    int to = Math.min(text.length(), offset + CONTEXT);
    String before = (from > 0 ? "..." : "") + visible(text.substring(from, offset));
    String after = visible(text.substring(offset, to)) + (to < text.length() ? "..." : "");
    return (place.isEmpty() ? "In the formula" : place)
        + ", column "
        + (text.codePointCount(0, offset) + 1)
        + ": "
        + problem
        + "\n    "
        + (before + after).stripTrailing()
        + "\n    "
        + " ".repeat(before.codePointCount(0, before.length()))
        + "^\n"
        + fix;
  }

  private static String visible(String text) {
    return text.replaceAll("\\p{Cf}", "").replaceAll("\\p{Cc}", " ");
  }
}
