package org.epifrac.solver.internal;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses the kernel. Vector code is very slow until the optimising compiler has seen it, so a
 * program starts with the scalar kernel and changes over once it has asked for enough work.
 */
final class Kernels {
  static final Kernel SCALAR = new ScalarKernel();

  private static final long WORK_BEFORE_VECTORS = 5_000_000;
  private static final AtomicLong WORK = new AtomicLong();

  private static final class Loaded {
    static final Kernel BEST = load();
  }

  private Kernels() {}

  /** The kernel for a run of about this many compartments times fixed steps. */
  static Kernel forWork(long work) {
    return WORK.get() >= WORK_BEFORE_VECTORS || WORK.addAndGet(work) >= WORK_BEFORE_VECTORS
        ? best()
        : SCALAR;
  }

  /** The vector kernel if this JVM can run it well, else the scalar one. */
  static Kernel best() {
    return Loaded.BEST;
  }

  private static Kernel load() {
    // HotSpot calls itself "emulated-client" when it runs without its optimising compiler.
    String mode = System.getProperty("java.vm.info", "");
    if ("false".equals(System.getProperty("epifrac.vector"))
        || !Fused.AVAILABLE
        || mode.contains("emulated-client")
        || mode.contains("interpreted")) {
      return SCALAR;
    }
    try {
      return Class.forName("org.epifrac.solver.internal.VectorKernel")
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError noVectorApi) {
      return SCALAR;
    }
  }
}
