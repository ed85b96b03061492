package org.epifrac.claim;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import org.epifrac.figure.Figure;
import org.jspecify.annotations.Nullable;

/** A claim as it went into the ledger. It shows its verdict, or the figure that was redrawn. */
public final class Outcome implements Displayable {
  private final List<Ledger.Row> rows;
  private final String remark;
  private final @Nullable Figure figure;

  private Outcome(List<Ledger.Row> rows, String remark, @Nullable Figure figure) {
    this.rows = List.copyOf(rows);
    this.remark = remark;
    this.figure = figure;
  }

  static Outcome recorded(List<Ledger.Row> rows, String remark, @Nullable Figure figure) {
    rows.forEach(Ledger::enter);
    return new Outcome(rows, remark, figure);
  }

  /** The verdict; for a range of figures, skipped if any of them was. */
  public Verdict verdict() {
    boolean skipped = rows.stream().anyMatch(row -> row.verdict() == Verdict.SKIPPED);
    return skipped ? Verdict.SKIPPED : rows.get(0).verdict();
  }

  @Override
  public Document document() {
    if (figure == null) {
      return describe(rows.get(0), remark);
    }
    // A bare picture is stored as an image, which every viewer of notebooks shows.
    return verdict() == Verdict.SKIPPED
        ? Document.builder().heading("Skipped: the data are absent").add(figure).build()
        : figure.document();
  }

  @Override
  public String toString() {
    return document().text();
  }

  static Document describe(Ledger.Row row, String remark) {
    String verdict = row.verdict().toString().replace('-', ' ');
    String heading = verdict.substring(0, 1).toUpperCase(Locale.ROOT) + verdict.substring(1);
    return Document.builder()
        .heading(heading, " · ", row.where(), ": ", row.claim())
        .paragraph((sides(row, remark) + " " + row.note()).strip())
        .build();
  }

  /** The printed and the computed side in a sentence each. */
  static String sides(Ledger.Row row, String remark) {
    String computed =
        switch (row.verdict()) {
          case NOT_CHECKABLE, SKIPPED -> row.computed();
          default -> "Computed: " + row.computed() + ".";
        };
    return Stream.of(
            row.printed().isEmpty() ? "" : "Printed: " + row.printed() + ".", computed, remark)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
