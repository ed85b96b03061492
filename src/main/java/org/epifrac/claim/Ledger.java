package org.epifrac.claim;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.epifrac.document.Displayable;
import org.epifrac.document.Document;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The claims settled so far in this notebook, in the order in which they were first settled. A
 * claim with the place and statement of an earlier one replaces it, so a cell may be run again.
 */
public final class Ledger implements Displayable {
  private static final Map<List<String>, Row> ENTERED = new LinkedHashMap<>();

  private final List<Row> rows;

  /** One line of claims.csv, and the notebook's note on it. */
  public record Row(
      String where, String claim, String printed, String computed, Verdict verdict, String note) {}

  private Ledger(List<Row> rows) {
    this.rows = rows;
  }

  /** The ledger as it stands; later claims do not change the value returned. */
  public static synchronized Ledger current() {
    return new Ledger(List.copyOf(ENTERED.values()));
  }

  /** Forgets all claims, as restarting the kernel does. */
  public static synchronized void clear() {
    ENTERED.clear();
  }

  static synchronized void enter(Row row) {
    ENTERED.put(List.of(row.where(), row.claim()), row);
  }

  /** Takes out what an earlier run entered for a claim that now fails. */
  static synchronized void withdraw(Row row) {
    ENTERED.remove(List.of(row.where(), row.claim()));
  }

  public List<Row> rows() {
    return rows;
  }

  /** The number of claims with this verdict. */
  public int count(Verdict verdict) {
    return (int) rows.stream().filter(row -> row.verdict() == verdict).count();
  }

  /** Text columns named where, claim, printed, computed, verdict and note. */
  public Table table() {
    return Table.create(
        "Claims",
        column("where", Row::where),
        column("claim", Row::claim),
        column("printed", Row::printed),
        column("computed", Row::computed),
        column("verdict", row -> row.verdict().toString()),
        column("note", Row::note));
  }

  @Override
  public Document document() {
    if (rows.isEmpty()) {
      return Document.of("The ledger is empty: no claim has been settled yet.");
    }
    String counts =
        Arrays.stream(Verdict.values())
            .filter(verdict -> count(verdict) > 0)
            .map(verdict -> count(verdict) + " " + verdict)
            .collect(Collectors.joining(", "));
    return Document.builder()
        .heading(rows.size(), rows.size() == 1 ? " claim: " : " claims: ", counts)
        .table(
            List.of("Where", "Claim", "Verdict", "Detail"),
            rows.stream().map(r -> List.of(r.where(), r.claim(), r.verdict(), detail(r))).toList())
        .build();
  }

  @Override
  public String toString() {
    return document().text();
  }

  /** Both sides and the note in one cell: a column for each would leave them all too narrow. */
  private static String detail(Row row) {
    return (SettledClaim.sides(row, "") + " " + row.note()).strip();
  }

  private StringColumn column(String name, Function<Row, String> cell) {
    return StringColumn.create(name, rows.stream().map(cell).toList());
  }
}
