package org.epifrac.data;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epifrac.document.Document;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A series as a page, a table and CSV. */
final class SeriesView {
  private static final int ENDS_SHOWN = 3;

  private SeriesView() {}

  static Document document(Series series, Points points) {
    var page = Document.builder();
    int size = points.size();
    if (series.present()) {
      page.paragraph(
          "%s: %s %s from %s to %s."
              .formatted(
                  series.name(),
                  size,
                  size == 1 ? "value" : "values",
                  points.label(0),
                  points.label(size - 1)));
      var rows = new ArrayList<List<Object>>();
      for (int i = 0; i < size; i++) {
        if (i < ENDS_SHOWN || i >= size - ENDS_SHOWN || size == 2 * ENDS_SHOWN + 1) {
          rows.add(List.of(points.clock().cell(points.position(i)), points.value(i)));
        } else if (i == ENDS_SHOWN) {
          rows.add(List.of("…", "…"));
        }
      }
      page.table(List.of(points.clock().heading(), series.name()), rows);
      Oddities.gaps(points).forEach(page::paragraph);
      series.warnings().forEach(page::paragraph);
    } else {
      page.paragraph(series.name() + ": no data.");
    }
    series.notes().forEach(page::paragraph);
    return page.build();
  }

  static Table table(String name, Points points) {
    String heading = points.clock().heading();
    Column<?> when =
        points.clock() == Clock.DATE
            ? DateColumn.create(
                heading,
                Arrays.stream(points.positions()).mapToObj(x -> LocalDate.ofEpochDay((long) x)))
            : DoubleColumn.create(heading, points.positions());
    String valueHeading = name.equalsIgnoreCase(heading) ? "value" : name;
    return Table.create(name, when, DoubleColumn.create(valueHeading, points.values()));
  }

  static String csv(Points points) {
    var text = new StringBuilder("date,value\n");
    for (int i = 0; i < points.size(); i++) {
      text.append(points.clock().cell(points.position(i))).append(',');
      text.append(NumberText.plain(points.value(i))).append('\n');
    }
    return text.toString();
  }
}
