package org.epifrac.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds what a careful reader would query in a series. It changes nothing. */
final class Oddities {
  private static final Pattern TOTAL = Pattern.compile("(?i)total|cum|kum|sum");
  private static final int NEIGHBOURS = 3;
  private static final double SPIKE_RATIO = 5;

  /** Below this, chance alone makes a count five times its neighbours. */
  private static final double SMALLEST_SPIKE = 30;

  private static final int LISTED = 5;

  private Oddities() {}

  /** Spikes, falls of a cumulative count and negative values, a sentence for each kind. */
  static List<String> suspects(String name, Points points) {
    var found = new ArrayList<String>();
    List<Integer> spikes = indices(points).filter(i -> spike(points, i)).boxed().toList();
    add(found, "A spike, over five times the values around it, on ", points, spikes);
    Points calm = points.derive(i -> spike(points, i) ? Double.NaN : points.value(i));
    List<Integer> falls = indices(calm).filter(i -> change(calm, i) < 0).boxed().toList();
    if (cumulative(name, calm, falls)) {
      add(found, "The count looks cumulative but falls on ", calm, falls);
    }
    add(
        found,
        "A negative value on ",
        points,
        indices(points).filter(i -> points.value(i) < 0).boxed().toList());
    return found;
  }

  /** Named as a total and mostly rising; or whole, nearly always rising, and not just peaked. */
  private static boolean cumulative(String name, Points points, List<Integer> falls) {
    long rises = indices(points).filter(i -> change(points, i) > 0).count();
    if (TOTAL.matcher(name).find()) {
      return rises >= 2L * falls.size();
    }
    boolean peaked = falls.size() > 1 && falls.get(0) == points.size() - falls.size();
    boolean whole = indices(points).allMatch(i -> points.value(i) == Math.rint(points.value(i)));
    return whole && !peaked && rises >= (falls.size() == 1 ? 4 : 19L * falls.size());
  }

  /** A sentence on the missing entries, if there are any. */
  static List<String> gaps(Points points) {
    double spacing = points.spacing();
    var gaps = new ArrayList<String>();
    for (int i = 1; i < points.size(); i++) {
      if (points.gapBefore(i, spacing)) {
        String first = points.clock().label(points.position(i - 1) + 1);
        String last = points.clock().label(points.position(i) - 1);
        gaps.add(
            spacing != 1
                ? "between " + points.label(i - 1) + " and " + points.label(i)
                : first.equals(last) ? first : first + " to " + last);
      }
    }
    return gaps.isEmpty() ? List.of() : List.of("Missing: " + some(gaps) + ".");
  }

  /** The first few of a list, and how many more there are. */
  static String some(List<String> items) {
    return items.size() <= LISTED
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, LISTED)) + " and " + (items.size() - LISTED) + " more";
  }

  private static IntStream indices(Points points) {
    return IntStream.range(0, points.size());
  }

  private static double change(Points points, int i) {
    return i == 0 ? 0 : points.value(i) - points.value(i - 1);
  }

  private static boolean spike(Points points, int i) {
    double value = points.value(i);
    if (value < SMALLEST_SPIKE || points.size() <= NEIGHBOURS) {
      return false;
    }
    double highest = 0;
    for (int j = Math.max(0, i - NEIGHBOURS); j <= i + NEIGHBOURS && j < points.size(); j++) {
      highest = j == i ? highest : Math.max(highest, points.value(j));
    }
    // Among zeros, a count is a weekly report, not a slip.
    return highest > 0 && value > SPIKE_RATIO * highest;
  }

  private static void add(List<String> found, String opening, Points points, List<Integer> at) {
    if (!at.isEmpty()) {
      List<String> entries =
          at.stream()
              .map(i -> points.label(i) + " (" + NumberText.plain(points.value(i)) + ")")
              .toList();
      found.add(opening + some(entries) + ".");
    }
  }
}
