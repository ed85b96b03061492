package org.epifrac.study;

import java.util.List;
import java.util.function.IntFunction;
import org.epifrac.core.internal.Columns;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The results of studies as Tablesaw tables. */
final class Tables {
  private Tables() {}

  /** A row for each run: its inputs, then its outcome. */
  static Table of(
      Outcome outcome, List<Input> inputs, IntFunction<double[]> point, double[] values) {
    Table table = Table.create(outcome.name());
    for (int j = 0; j < inputs.size(); j++) {
      double[] column = new double[values.length];
      for (int i = 0; i < column.length; i++) {
        column[i] = point.apply(i)[j];
      }
      add(table, inputs.get(j).name(), column);
    }
    return add(table, outcome.name(), values);
  }

  /** A row for each input, to which indices are added. */
  static Table of(Outcome outcome, List<Input> inputs) {
    return Table.create(
        outcome.name(), StringColumn.create("input", inputs.stream().map(Input::name).toList()));
  }

  static Table add(Table table, String name, List<Index> indices) {
    add(table, name, indices.stream().mapToDouble(Index::value).toArray());
    add(table, name + " low", indices.stream().mapToDouble(Index::low).toArray());
    return add(table, name + " high", indices.stream().mapToDouble(Index::high).toArray());
  }

  static Table add(Table table, String name, double[] values) {
    return table.addColumns(DoubleColumn.create(Columns.unused(table, name), values));
  }
}
