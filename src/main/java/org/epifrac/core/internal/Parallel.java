package org.epifrac.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epifrac.core.Notices;
import org.epifrac.core.StoppedException;

/**
 * Runs numbered tasks on all processors. Results, warnings and the failure reported do not depend
 * on the number of threads, provided that each task depends only on its number.
 */
public final class Parallel<T> {
  private static final int WARNINGS_SHOWN = 3;
  private static final ThreadLocal<Integer> THREADS =
      ThreadLocal.withInitial(() -> Runtime.getRuntime().availableProcessors());

  private final IntFunction<T> task;
  private final AtomicReferenceArray<T> results;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();
  private final ConcurrentSkipListMap<Integer, List<String>> warnings =
      new ConcurrentSkipListMap<>();
  private final ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();

  private Parallel(int count, IntFunction<T> task) {
    this.task = task;
    this.results = new AtomicReferenceArray<>(count);
  }

  /**
   * The results of tasks 0 to count − 1, in order. Of the tasks' warnings the first few distinct
   * ones are passed on; of their failures the first is thrown.
   */
  public static <T> List<T> map(String label, int count, IntFunction<T> task) {
    Parallel<T> job = new Parallel<>(count, task);
    int threads = Math.min(THREADS.get(), count);
    try (Progress progress = Progress.start(label, count)) {
      if (threads <= 1) {
        job.work(() -> progress.update(job.done.get()));
      } else {
        job.workOn(threads, progress);
      }
    }
    return job.outcome();
  }

  /** Does the work with every {@link #map} inside it on this many threads. */
  public static <T> T withThreads(int threads, Supplier<T> work) {
    int outer = THREADS.get();
    THREADS.set(threads);
    try {
      return work.get();
    } finally {
      THREADS.set(outer);
    }
  }

  private void workOn(int threads, Progress progress) {
    CountDownLatch running = new CountDownLatch(threads);
    List<Thread> workers = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      Thread worker = new Thread(() -> workAndCount(running), "epifrac-worker");
      worker.setDaemon(true);
      worker.start();
      workers.add(worker);
    }
    try {
      while (!running.await(100, TimeUnit.MILLISECONDS)) {
        progress.update(done.get());
      }
    } catch (InterruptedException e) {
      throw new StoppedException();
    } finally {
      next.set(results.length());
      workers.forEach(Thread::interrupt);
    }
  }

  private void workAndCount(CountDownLatch running) {
    THREADS.set(1); // The processors are taken: nested work stays on its thread.
    try {
      work(() -> {});
    } finally {
      running.countDown();
    }
  }

  private void work(Runnable betweenTasks) {
    while (failures.isEmpty()) {
      int index = next.getAndIncrement();
      if (index >= results.length()) {
        return;
      }
      try {
        results.set(index, Notices.collecting(text -> note(index, text), () -> task.apply(index)));
      } catch (RuntimeException | Error e) {
        failures.put(index, e);
      }
      done.incrementAndGet();
      betweenTasks.run();
    }
  }

  private void note(int index, String warning) {
    warnings.computeIfAbsent(index, i -> new ArrayList<>()).add(warning);
  }

  private List<T> outcome() {
    if (!failures.isEmpty()) {
      Throwable first = failures.firstEntry().getValue();
      if (first instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) first;
    }
    List<String> distinct = warnings.values().stream().flatMap(List::stream).distinct().toList();
    distinct.stream().limit(WARNINGS_SHOWN).forEach(Notices::warn);
    if (distinct.size() > WARNINGS_SHOWN) {
      Notices.warn((distinct.size() - WARNINGS_SHOWN) + " more warnings are not shown.");
    }
    return IntStream.range(0, results.length()).mapToObj(results::get).toList();
  }
}
