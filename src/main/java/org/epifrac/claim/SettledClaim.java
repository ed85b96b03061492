package org.epifrac.claim;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;

/** A claim as it went into the ledger. It shows its verdict, or the figure that was redrawn. */
public final class SettledClaim implements Displayable {
  private final List<Ledger.Row> rows;
  private final Document document;

  private SettledClaim(List<Ledger.Row> rows, Document document) {
    this.rows = List.copyOf(rows);
    this.document = document;
  }

  static SettledClaim recorded(List<Ledger.Row> rows, Document document) {
    rows.forEach(Ledger::enter);
    return new SettledClaim(rows, document);
  }

  /** The verdict; for a range of figures, skipped if any of them was. */
  public Verdict verdict() {
    boolean skipped = rows.stream().anyMatch(row -> row.verdict() == Verdict.SKIPPED);
    return skipped ? Verdict.SKIPPED : rows.get(0).verdict();
  }

  @Override
  public Document document() {
    return document;
  }

  @Override
  public String toString() {
    return document().text();
  }

  static Document describe(Ledger.Row row, String remark) {
    return headed(row).paragraph((sides(row, remark) + " " + row.note()).strip()).build();
  }

  static Document.Builder headed(Ledger.Row row) {
    String verdict = row.verdict().toString().replace('-', ' ');
    String heading = verdict.substring(0, 1).toUpperCase(Locale.ROOT) + verdict.substring(1);
    return Document.builder().heading(heading, " · ", row.where(), ": ", row.claim());
  }

  /** The printed and the computed side in a sentence each. */
  static String sides(Ledger.Row row, String remark) {
    String computed =
        switch (row.verdict()) {
          case REDRAWN, NOT_CHECKABLE, SKIPPED -> row.computed();
          default -> "Computed: " + row.computed() + ".";
        };
    return Stream.of(
            row.printed().isEmpty() ? "" : "Printed: " + row.printed() + ".", computed, remark)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
