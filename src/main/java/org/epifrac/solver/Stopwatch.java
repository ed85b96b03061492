package org.epifrac.solver;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import org.epifrac.core.internal.Progress;

/** Times work by this thread's processor time, so that a busy machine matters little. */
final class Stopwatch {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private Stopwatch() {}

  /** The mean seconds per run, over as many runs as fill {@code atLeast} seconds. */
  static double seconds(Runnable work, double atLeast) {
    long start = now();
    int runs = 0;
    double elapsed;
    do {
      Progress.checkInterrupt();
      work.run();
      runs++;
      elapsed = (now() - start) * 1e-9;
    } while (elapsed < atLeast);
    return elapsed / runs;
  }

  private static long now() {
    return THREADS.isCurrentThreadCpuTimeSupported() && THREADS.isThreadCpuTimeEnabled()
        ? THREADS.getCurrentThreadCpuTime()
        : System.nanoTime();
  }
}
