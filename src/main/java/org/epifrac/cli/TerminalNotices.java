package org.epifrac.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import org.epifrac.core.Notices;

/** Each warning once, and progress at most every few seconds, on standard error. */
final class TerminalNotices implements Notices.Listener {
  private static final long PAUSE_NANOS = 3_000_000_000L;

  private final PrintWriter err;
  private final Set<String> said = new HashSet<>();
  private long lastProgress = System.nanoTime();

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
    long now = System.nanoTime();
    if (fraction < 1 && now - lastProgress >= PAUSE_NANOS) {
      lastProgress = now;
      err.println(label + ": " + (int) (100 * fraction) + "%");
    }
  }
}
