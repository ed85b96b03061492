package org.epifrac.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.epifrac.core.internal.Numbers;

/** A run of words, numbers and inline mathematics. Words stay words in every rendering. */
public final class Text {
  private final List<Object> parts;

  private Text(List<Object> parts) {
    this.parts = List.copyOf(parts);
  }

  /** Joins numbers, {@link Typeset} values, other texts and anything else as its string. */
  public static Text of(Object... parts) {
    List<Object> flat = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof Text text) {
        flat.addAll(text.parts);
      } else {
        flat.add(part instanceof Typeset || part instanceof Number ? part : part.toString());
      }
    }
    return new Text(flat);
  }

  /** The items with a separator between them. */
  public static Text join(String separator, List<?> items) {
    List<Object> parts = new ArrayList<>();
    for (Object item : items) {
      if (!parts.isEmpty()) {
        parts.add(separator);
      }
      parts.add(item);
    }
    return of(parts.toArray());
  }

  /** Each part is a string, a number or a {@link Typeset}. */
  public List<Object> parts() {
    return parts;
  }

  @Override
  public String toString() {
    return parts.stream()
        .map(p -> p instanceof Number n ? Numbers.readable(n.doubleValue()) : p.toString())
        .collect(Collectors.joining());
  }
}
