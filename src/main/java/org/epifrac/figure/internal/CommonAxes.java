package org.epifrac.figure.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Gives the frames of a slider the same axes, so that the curves move and the scales do not. */
public final class CommonAxes {
  private CommonAxes() {}

  /** The sheets with the axes of each panel widened to hold that panel in all of them. */
  public static List<Sheet> of(List<Sheet> sheets) {
    int panels = sheets.get(0).panel().plots().size();
    if (sheets.stream().anyMatch(sheet -> sheet.panel().plots().size() != panels)) {
      return sheets;
    }
    List<Range[]> ranges = new ArrayList<>();
    for (int i = 0; i < panels; i++) {
      int panel = i;
      List<Plot> plots = sheets.stream().map(sheet -> sheet.panel().plots().get(panel)).toList();
      ranges.add(new Range[] {union(plots, Extents::horizontal), union(plots, Extents::vertical)});
    }
    return sheets.stream().map(sheet -> widened(sheet, ranges.iterator())).toList();
  }

  private static Sheet widened(Sheet sheet, Iterator<Range[]> ranges) {
    return sheet.showing(
        sheet
            .panel()
            .withPlots(
                plot -> {
                  Range[] next = ranges.next();
                  return plot.withX(within(plot.x(), next[0])).withY(within(plot.y(), next[1]));
                }));
  }

  private static Axis within(Axis axis, Range range) {
    return axis.log() && range.low() <= 0 ? axis : axis.between(range.low(), range.high());
  }

  private static Range union(List<Plot> plots, Function<Plot, Range> extent) {
    return plots.stream().map(extent).reduce(Range.EMPTY, Range::union);
  }
}
