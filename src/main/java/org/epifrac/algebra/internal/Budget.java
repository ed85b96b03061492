package org.epifrac.algebra.internal;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well1024a;
import org.epifrac.core.EpifracException;
import org.epifrac.core.StoppedException;
import org.epifrac.core.internal.Progress;

/**
 * Runs exact algebra under a time limit. The work gets a thread of its own, so the caller can leave
 * at once; that thread ends at its next {@link #check}.
 *
 * <p>The limit is on processor time, so that a busy machine gives the same formulas as an idle one.
 */
public final class Budget {
  private static final String PROPERTY = "epifrac.algebra.seconds";
  private static final double DEFAULT_SECONDS = 4;

  /** However busy the machine is, the wait is at most this many times the limit. */
  private static final int PATIENCE = 15;

  private Budget() {}

  /** Thrown inside an attempt when the work is too large or too slow. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exceeded() {
      super("Exact algebra gave up.", null, false, false);
    }
  }

  /** The result, or nothing if the work ran out of time, grew too large or divided by zero. */
  public static <T> Optional<T> attempt(Supplier<T> work) {
    return attempt(seconds(), work);
  }

  /** As {@link #attempt(Supplier)}. Inside another attempt, the outer limit holds instead. */
  public static <T> Optional<T> attempt(double seconds, Supplier<T> work) {
    if (Thread.currentThread() instanceof Worker) {
      return guarded(work);
    }
    Progress.checkInterrupt();
    if (seconds <= 0) {
      return Optional.empty();
    }
    FutureTask<Optional<T>> task = new FutureTask<>(() -> guarded(work));
    Worker worker = new Worker(task);
    worker.start();
    try {
      return await(task, worker, seconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      Progress.checkInterrupt();
      throw new StoppedException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      worker.abandoned = true;
    }
  }

  /** Ends the attempt if nobody waits for it any more. */
  public static void check() {
    require(!(Thread.currentThread() instanceof Worker worker && worker.abandoned));
  }

  /** Ends the attempt unless the work is still small enough. */
  public static void require(boolean smallEnough) {
    if (!smallEnough) {
      throw new Exceeded();
    }
  }

  private static <T> Optional<T> await(FutureTask<Optional<T>> task, Worker worker, double seconds)
      throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    while (true) {
      try {
        return task.get(50, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        double waited = (System.nanoTime() - start) / 1e9;
        if (waited > seconds && (waited > PATIENCE * seconds || used(worker) > seconds)) {
          return Optional.empty();
        }
      }
    }
  }

  private static double used(Thread worker) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return threads.isThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled()
        ? threads.getThreadCpuTime(worker.getId()) / 1e9
        : Double.POSITIVE_INFINITY;
  }

  private static <T> Optional<T> guarded(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (Exceeded | ArithmeticException | StackOverflowError e) {
      return Optional.empty();
    }
  }

  private static double seconds() {
    String text = System.getProperty(PROPERTY);
    try {
      double seconds = text == null ? DEFAULT_SECONDS : Double.parseDouble(text);
      return Double.isNaN(seconds) ? DEFAULT_SECONDS : seconds;
    } catch (NumberFormatException e) {
      throw new EpifracException(
          PROPERTY + " must be a number of seconds, such as 20, but is '" + text + "'.", e);
    }
  }

  /**
   * Rings never looks at interrupts, but its unbounded loops all retry with random numbers. Giving
   * it a generator that calls {@link #check} ends them, and its fixed seed makes runs repeatable.
   */
  static void superviseRings() {
    for (String part : List.of("multivar", "univar")) {
      try {
        var holder =
            Class.forName("cc.redberry.rings.poly." + part + ".PrivateRandom")
                .getDeclaredField("ThreadLocalRandom");
        holder.setAccessible(true);
        @SuppressWarnings("unchecked")
        var generator = (ThreadLocal<RandomGenerator>) holder.get(null);
        generator.set(new CheckingRandom());
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("Epifrac needs Rings 2.5.8 on the class path.", e);
      }
    }
  }

  private static final class CheckingRandom extends Well1024a {
    private static final long serialVersionUID = 1;

    CheckingRandom() {
      super(1L);
    }

    @Override
    protected int next(int bits) {
      check();
      return super.next(bits);
    }
  }

  private static final class Worker extends Thread {
    private volatile boolean abandoned;

    Worker(Runnable task) {
      super(task, "epifrac-algebra");
      setDaemon(true);
    }
  }
}
