package org.epifrac.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import org.epifrac.core.Notices;

/** Each warning once, and progress at most every few seconds, on standard error. */
final class TerminalNotices implements Notices.Listener {
  /** Reports come about once a second. */
  private static final int REPORTS_PER_LINE = 3;

  private final PrintWriter err;
  private final Set<String> said = new HashSet<>();
  private int reports;
  private String lastProgress = "";

  TerminalNotices(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void warning(String message) {
    if (said.add(message)) {
      err.println("Warning: " + message);
    }
  }

  @Override
  public synchronized void progress(String label, double fraction) {
    String line = label + ": " + (int) (100 * fraction) + "%";
    if (fraction < 1 && ++reports % REPORTS_PER_LINE == 0 && !line.equals(lastProgress)) {
      err.println(line);
      lastProgress = line;
    }
  }
}
