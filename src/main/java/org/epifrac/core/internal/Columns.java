package org.epifrac.core.internal;

import tech.tablesaw.api.Table;

/** Names for the columns of a table. */
public final class Columns {
  private Columns() {}

  /** The name, primed until it is new: Tablesaw ignores case, but a model may have S and s. */
  public static String unused(Table table, String name) {
    return table.containsColumn(name) ? unused(table, name + "'") : name;
  }
}
